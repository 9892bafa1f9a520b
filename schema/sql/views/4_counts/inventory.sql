-- view inventory: One row for each device that the inventory lists, or unit that it only names. Where inventories
--   disagree on a device, the one that the election file names is used. If it names neither, what they disagree on
--   is NULL.
-- .device_id: The device. NULL in a row that only names a unit.
-- .early_voting: The device is exempt from polling hours.
-- .version: The software version that it should have.
-- .is_drafted: `tallytrace init` drafted the row from the logs, so it cannot show that no log is missing.
CREATE OR REPLACE VIEW inventory AS
SELECT file_id, line, device_id, coalesce(log_unit, unit_id) AS unit_id, unit_name,
       coalesce(early_voting, false) AS early_voting, version, is_inferred AS is_drafted
FROM tt_calc.listed_devices
LEFT JOIN tt_calc.unit_links ON result_key = unit_id AND NOT is_tied;
