-- view tabulation_events: One row for each upload, deletion, reset, manual change or collection of audit data
--   that a tabulation computer logged, tests included.
-- .device_id: The tabulation computer.
-- .unit_id: The unit concerned. NULL if the event names none.
-- .target_device: The device whose audit data was collected.
-- .equipment: Where an upload came from, in the vendor's words.
-- .equipment_type: The same as a kind of device, such as `dre` or `scan-single`.
-- .mode: Whether the upload was `added` to the unit's results or `replaced` them.
-- .ballots: The ballots in the upload.
-- .total: The unit's ballots afterwards.
-- .batch_name: The batch that an upload holds.
CREATE OR REPLACE VIEW tabulation_events AS
SELECT * EXCLUDE (batch_id, place, media_number, task, counting_group, number)
FROM tt_calc.tabulation_log
WHERE meaning NOT IN ('results_output', 'media_written', 'unknown_change');
