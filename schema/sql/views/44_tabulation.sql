-- What the tabulation computer logged, and which of its uploads count.

-- The tabulation computer's events, with the units and figures that they name.
CREATE TABLE tt_calc.tabulation_events AS
SELECT m.device_id, m.step, m.file_id, m.line, m.ordinal, m.meaning, m.instant, m.clock, m.user_id,
       m.media_id, m.description, u.unit_id,
       t.target_device, t.equipment, t.equipment_type, t.mode, t.ballots, t.total, t.batch AS batch_name
FROM tt_calc.milestones m
LEFT JOIN tt_raw.tabulation t USING (file_id, ordinal)
LEFT JOIN tt_calc.unit_ids u ON u.file_id = m.file_id AND u.given_id = t.unit_id
WHERE meaning IN ('media_uploaded', 'results_received', 'results_reset', 'manual_change', 'audit_data_collected');

-- view tabulation_events: One row for each upload, reset, manual change or collection of audit data that a
--   tabulation computer logged, tests included.
-- .device_id: The tabulation computer.
-- .unit_id: The unit concerned. NULL for a reset of the whole database.
-- .target_device: The device whose audit data was collected.
-- .equipment: Where an upload came from, in the vendor's words.
-- .equipment_type: The same as a kind of device, such as `dre` or `scan-single`.
-- .mode: Whether the upload was `added` to the unit's results or `replaced` them.
-- .ballots: The ballots in the upload.
-- .total: The unit's ballots afterwards.
-- .batch_name: The batch that an upload holds.
CREATE OR REPLACE VIEW tabulation_events AS FROM tt_calc.tabulation_events;

-- view manual_changes: One row for each figure that was typed over another in the tabulation computer. A change that
--   two listings hold is here once.
-- .item: The choice or statistic that was changed.
-- .is_ballots: The item is the unit's count of ballots cast.
-- .is_voters: The item is the unit's registration.
-- .counting_group: The counting group.
-- .old_value: The figure before.
-- .new_value: The figure after.
CREATE OR REPLACE VIEW manual_changes AS
SELECT c.file_id, line, u.unit_id, unit_name, item, is_ballots, is_voters, user_id, counting_group, time_raw,
       coalesce(to_utc(time_local, time_offset), time_local) AS instant,
       to_clock(time_local, time_offset) AS clock,
       old_value, new_value
FROM tt_raw.manual_changes c
JOIN tt_calc.files USING (file_id)
LEFT JOIN tt_calc.unit_ids u ON u.file_id = c.file_id AND u.given_id = c.unit_id
QUALIFY rank = min(rank) OVER (PARTITION BY u.unit_id, item, counting_group, time_raw, old_value, new_value);

-- Resets of the whole database divide a tabulation log into periods. The
-- election's is the last that has uploads from election day on and is no later
-- test: it begins within two days of the election, or holds half as many
-- ballots as the fullest.
CREATE TABLE tt_calc.tabulated AS
WITH events AS (
    SELECT *,
           count(*) FILTER (meaning = 'results_reset' AND unit_id IS NULL)
               OVER (PARTITION BY device_id ORDER BY step) AS period,
           max(step) FILTER (meaning = 'results_reset' AND unit_id IS NOT NULL)
               OVER (PARTITION BY device_id, unit_id) AS unit_reset
    FROM tt_calc.tabulation_events
    WHERE meaning <> 'audit_data_collected'
), periods AS (
    SELECT device_id, period, coalesce(min(clock) < min(day) + 3, false) AS is_prompt,
           coalesce(sum(ballots), count(*)) AS size,
           coalesce(max(clock) FILTER (meaning <> 'results_reset') >= min(day), true) AS is_live
    FROM events, election_day
    GROUP BY ALL
    HAVING count(*) FILTER (meaning <> 'results_reset') > 0 OR min(clock)::DATE = min(day)
), candidates AS (
    FROM periods
    WHERE is_live
    QUALIFY is_prompt OR 2 * size >= max(size) OVER (PARTITION BY device_id)
), election_periods AS (
    SELECT device_id, max(period) AS period FROM candidates GROUP BY ALL
)
SELECT e.* EXCLUDE (period, unit_reset)
FROM events e
JOIN election_periods c ON c.device_id IS NOT DISTINCT FROM e.device_id AND c.period = e.period
WHERE meaning <> 'results_reset' AND step > coalesce(unit_reset, 0);

-- view uploads: The uploads and manual changes that count: the rows of `tabulation_events` that follow the election's
--   last reset.
-- .device_id: The tabulation computer.
-- .equipment: Where an upload came from, in the vendor's words.
-- .equipment_type: The same as a kind of device.
-- .mode: Whether the upload was `added` to the unit's results or `replaced` them.
-- .ballots: The ballots in the upload.
-- .total: The unit's ballots afterwards.
-- .batch_name: The batch that it holds.
-- .batch_device: The scanner that made that batch.
CREATE OR REPLACE VIEW uploads AS
SELECT * EXCLUDE (target_device), target_device AS batch_device FROM tt_calc.tabulated;

-- What the replay would need before its total could be trusted.
CREATE TABLE tt_calc.replay_doubts (lacks VARCHAR);
