-- A device lost power while its polls were open. Losses that follow one another closely are one episode.
WITH outages AS (
    SELECT m.*, coalesce(epoch(instant - lag(instant) OVER device) NOT BETWEEN 0 AND 60 * $minutes, true) AS is_first
    FROM milestones m
    JOIN live_sessions USING (device_id)
    WHERE meaning = 'power_lost' AND step BETWEEN first_step AND last_step
    WINDOW device AS (PARTITION BY device_id ORDER BY step)
)
SELECT device_id AS subject, count(*) FILTER (is_first) AS count,
       concat('It lost power ', counted(count(*) FILTER (is_first), 'time'), ' while its polls were open',
              ', first at ' || show_time(min(clock)), '.',
              CASE WHEN NOT bool_and(is_first)
                   THEN format(' The supply flickered, and was logged as lost {}.', counted(count(*), 'time')) END)
           AS summary,
       min_by(cite(file_id, line, ordinal), step, 20) FILTER (is_first) AS evidence
FROM outages
GROUP BY device_id
