-- One row for each event of a tabulation computer, with the units and figures that it names.
-- empty without: tt_calc.meanings WHERE is_of_tabulation(meaning)
CREATE TABLE tt_calc.tabulation_log AS
SELECT m.device_id, m.step, m.file_id, m.line, m.ordinal, m.meaning, m.instant, m.clock, m.user_id,
       m.media_id, m.description, u.unit_id,
       t.target_device, t.equipment, t.equipment_type, t.mode, t.ballots, t.total, t.batch AS batch_name,
       t.batch_id, t.place, t.media_number, t.task, t.counting_group,
       -- Workstations share their tasks, so only time can order those events.
       row_number() OVER (ORDER BY t.task IS NOT NULL, CASE WHEN t.task IS NOT NULL THEN m.instant END,
                                   m.device_id, m.step, m.file_id, m.ordinal)::INTEGER AS number
FROM tt_calc.numbered_events m
LEFT JOIN tt_raw.tabulation t USING (file_id, ordinal)
LEFT JOIN tt_calc.unit_ids u ON u.file_id = m.file_id AND u.given_id = t.unit_id
WHERE is_of_tabulation(meaning);
