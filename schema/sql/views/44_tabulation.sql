-- What the tabulation computer logged. The program replays it next.

-- The tabulation computer's events, with the units and figures that they name.
CREATE TABLE tt_calc.tabulation_log AS
SELECT m.device_id, m.step, m.file_id, m.line, m.ordinal, m.meaning, m.instant, m.clock, m.user_id,
       m.media_id, m.description, u.unit_id,
       t.target_device, t.equipment, t.equipment_type, t.mode, t.ballots, t.total, t.batch AS batch_name,
       t.batch_id, t.place, t.media_number, t.task,
       -- Workstations share their tasks, so only time can order those events.
       row_number() OVER (ORDER BY t.task IS NOT NULL, CASE WHEN t.task IS NOT NULL THEN m.instant END,
                                   m.device_id, m.step, m.file_id, m.ordinal)::INTEGER AS number
FROM tt_calc.milestones m
LEFT JOIN tt_raw.tabulation t USING (file_id, ordinal)
LEFT JOIN tt_calc.unit_ids u ON u.file_id = m.file_id AND u.given_id = t.unit_id
WHERE meaning IN ('media_uploaded', 'results_received', 'results_reset', 'manual_change', 'audit_data_collected',
                  'batch_deleted', 'results_output', 'media_written', 'unknown_change');

CREATE VIEW tt_calc.tabulation_events AS
SELECT * EXCLUDE (batch_id, place, media_number, task, number)
FROM tt_calc.tabulation_log
WHERE meaning NOT IN ('results_output', 'media_written', 'unknown_change');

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
