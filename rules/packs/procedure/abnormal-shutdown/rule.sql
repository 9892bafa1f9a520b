SELECT device_id AS subject, 'It started up ' || counted(count(*), 'time') || ' without having shut down' || coalesce(', first at ' || show_time(min(clock)), '') || '.' AS summary,
       count(*) AS count, min_by(cite(file_id, line, ordinal), step, 20) AS evidence
FROM (FROM milestones WHERE meaning IN ('startup', 'shutdown') AND device_id IS NOT NULL
      QUALIFY meaning = 'startup' AND lag(meaning) OVER (PARTITION BY device_id ORDER BY step) = 'startup')
WHERE NOT is_test
GROUP BY device_id
