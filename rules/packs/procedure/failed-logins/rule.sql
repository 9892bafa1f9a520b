WITH failures AS (
    SELECT *, count(*) OVER (PARTITION BY device_id ORDER BY instant RANGE BETWEEN CURRENT ROW AND to_seconds(60 * $minutes) FOLLOWING) AS burst
    FROM milestones WHERE meaning = 'login' AND failed AND instant IS NOT NULL
), worst AS (
    SELECT device_id, max(burst) AS burst, arg_min(instant, (-burst, instant)) AS start FROM failures GROUP BY ALL HAVING max(burst) >= $attempts
)
SELECT device_id AS subject, worst.burst || ' logins failed within ' || duration(60 * $minutes) || ', from ' || show_time(min(clock)) || '.' AS summary,
       count(*) AS count, min_by(cite(file_id, line, ordinal), step, 20) AS evidence
FROM failures JOIN worst USING (device_id) WHERE instant >= start
GROUP BY device_id, worst.burst
