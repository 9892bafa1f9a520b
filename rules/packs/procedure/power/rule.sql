SELECT device_id AS subject, 'It lost power ' || counted(count(*), 'time') || ' while its polls were open' || coalesce(', first at ' || show_time(min(clock)), '') || '.' AS summary,
       count(*) AS count, min_by(cite(m.file_id, m.line, m.ordinal), step, 20) AS evidence
FROM milestones m JOIN sessions s USING (device_id)
WHERE meaning = 'power_lost' AND NOT s.is_test AND step BETWEEN first_step AND last_step
GROUP BY device_id
