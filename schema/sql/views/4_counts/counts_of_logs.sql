-- One row of `counts` for the casts in the devices' logs, one for each unit that has such a log, and one for each
-- device. The logs may be short in all, for want of a central count's, and still be whole in a unit.
CREATE TABLE tt_calc.counts_of_logs AS
WITH last_zeros AS (
    -- A clearing after the last cast readies the device for another election.
    SELECT device_id, max(m.ballots) AS cleared
    FROM tt_calc.milestones m
    JOIN tt_calc.logged_devices d USING (device_id)
    WHERE meaning = 'cleared' AND NOT is_test AND m.ballots < d.ballots
    GROUP BY device_id
), levels AS (
    SELECT 'case' AS level, logged AS ballots,
           (SELECT arg_min(cite(file_id, line), device_id) FROM tt_calc.logged_devices WHERE ballots > 0) AS cited,
           CASE WHEN unlogged_uploads > 0
                THEN counted(unlogged_uploads, 'more ballot') || ' came from equipment with no log here'
                WHEN not_checked > 0 THEN 'the case lacks the logs of some equipment'
           END AS short_because
    FROM tt_calc.case_balance, tt_calc.case_figures
    WHERE has_devices
    UNION ALL BY NAME
    -- A unit that got its devices by their count may also have one of those that are left over.
    SELECT 'unit' AS level, unit_key AS key, logged AS ballots,
           CASE WHEN unlogged_uploads > 0 OR lacks IS NOT NULL OR is_placed_by_count AND loose > 0
                THEN 'the case lacks the logs of some equipment' END AS short_because
    FROM tt_calc.unit_balances, tt_calc.leftovers
    WHERE devices > 0
    UNION ALL BY NAME
    SELECT 'tabulator' AS level, id_key(device_id) AS key, device_id AS name, cleared,
           d.ballots - coalesce(cleared, 0) AS ballots, cite(file_id, line) AS cited,
           device_id IN (SELECT device_id FROM tt_calc.parts WHERE cast_is = 'sheet') AS is_of_sheets,
           CASE WHEN log_ends_early OR status = 'partial' THEN 'its log is cut short' END AS short_because
    FROM tt_calc.logged_devices d
    JOIN tt_calc.polled_devices USING (device_id)
    JOIN tt_calc.files USING (file_id)
    LEFT JOIN last_zeros USING (device_id)
    WHERE device_id NOT IN (SELECT device_id FROM tt_calc.ballot_markers WHERE NOT is_added)
    QUALIFY count(*) OVER (PARTITION BY id_key(device_id)) = 1
)
SELECT 'device logs' AS source, 2 AS position, * FROM levels;
