-- Many logins failed on one device within a few minutes.
WITH failures AS (
    -- `burst` counts this failure and those of the minutes that follow it.
    SELECT *, count(*) OVER next_minutes AS burst
    FROM milestones
    WHERE meaning = 'login' AND failed AND instant IS NOT NULL
    WINDOW next_minutes AS (
        PARTITION BY device_id ORDER BY instant RANGE BETWEEN CURRENT ROW AND to_seconds(60 * $minutes) FOLLOWING)
), worst_bursts AS (
    SELECT device_id, max(burst) AS attempts, arg_min(instant, (-burst, instant)) AS start
    FROM failures
    GROUP BY device_id
    HAVING attempts >= $attempts
)
SELECT device_id AS subject, count(*) AS count,
       format('{} logins failed within {}, from {}.',
              attempts, duration(60 * $minutes), show_time(min(clock))) AS summary,
       min_by(cite(file_id, line, ordinal), step, 20) AS evidence
FROM failures
JOIN worst_bursts USING (device_id)
WHERE instant >= start
GROUP BY device_id, attempts
