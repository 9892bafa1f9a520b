-- A device lost power while its polls were open.
WITH outages AS (
    SELECT m.*
    FROM milestones m
    JOIN live_sessions USING (device_id)
    WHERE meaning = 'power_lost' AND step BETWEEN first_step AND last_step
)
SELECT device_id AS subject, count(*) AS count,
       concat('It lost power ', counted(count(*), 'time'), ' while its polls were open',
              ', first at ' || show_time(min(clock)), '.') AS summary,
       min_by(cite(file_id, line, ordinal), step, 20) AS evidence
FROM outages
GROUP BY device_id
