-- One row for each device that the inventory lists, and whose ballots the case cannot count: there is no log, it stops
-- while the polls are open, it counts sheets, or no log of its model has an event that is known to mean a ballot.
-- Where inventories differ on its unit, it has a row for each.
-- empty without: tt_raw.inventory
CREATE TABLE tt_calc.lacking_logs AS
WITH understood AS (
    SELECT coalesce(model, '') AS model FROM tt_calc.logged_devices WHERE ballots > 0
)
SELECT device_id, unnest(coalesce(rival_units, [i.unit_id])) AS unit_id
FROM tt_calc.listed_devices i
LEFT JOIN tt_calc.logged_devices d USING (device_id)
LEFT JOIN (FROM tt_calc.polled_devices WHERE counts) v USING (device_id)
WHERE device_id IS NOT NULL AND coalesce(d.type, '') NOT IN ('ems', 'bmd', 'electronic-poll-book') AND (
    d.device_id IS NULL OR log_ends_early OR device_id IN (SELECT device_id FROM tt_calc.sheet_counters)
    OR v.device_id IS NULL AND coalesce(model, '') NOT IN (FROM understood));
