-- A device started up twice with no shutdown in between.
WITH restarts AS (
    SELECT *
    FROM milestones
    WHERE meaning IN ('startup', 'shutdown') AND device_id IS NOT NULL
      AND device_id NOT IN (SELECT device_id FROM unknown_wordings WHERE meaning = 'shutdown')
    QUALIFY meaning = 'startup' AND lag(meaning) OVER (PARTITION BY device_id ORDER BY step) = 'startup'
)
SELECT device_id AS subject, count(*) AS count,
       concat('It started up ', counted(count(*), 'time'), ' with no shutdown logged',
              ', first at ' || show_time(min(clock)), '.') AS summary,
       min_by(cite(file_id, line, ordinal), step, 20) AS evidence
FROM restarts
WHERE NOT is_test
GROUP BY device_id
