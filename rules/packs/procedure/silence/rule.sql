WITH compared AS MATERIALIZED (
    SELECT device_id, unit_id, ballots, sum(ballots) OVER (PARTITION BY unit_id) - ballots AS others
    FROM devices WHERE ballots > 0 AND NOT early_voting AND unit_id IS NOT NULL QUALIFY others > 0
), activity AS (
    -- Ballots are taken in slots shorter than a silence, which leaves few rows to sort.
    SELECT device_id, min(instant) AS first, max(instant) AS last, min(step) AS first_step, max(step) AS last_step, false AS ends
    FROM ballot_events WHERE instant IS NOT NULL GROUP BY device_id, epoch_us(instant) // (60e6 * $minutes)::BIGINT
    UNION ALL SELECT device_id, opened_at, opened_at, first_step, first_step, false FROM sessions WHERE NOT is_test
    UNION ALL SELECT device_id, closed_at, closed_at, last_step, last_step, true FROM sessions WHERE NOT is_test AND closed_at IS NOT NULL
), gaps AS MATERIALIZED (
    SELECT device_id, unit_id, ballots, others, lag(last) OVER device AS since, first AS until, lag(last_step) OVER device AS from_step, first_step AS to_step
    FROM activity JOIN compared USING (device_id) WINDOW device AS (PARTITION BY device_id ORDER BY first, ends)
    QUALIFY NOT lag(ends) OVER device AND epoch(until - since) > 60 * $minutes
), running AS MATERIALIZED (
    SELECT unit_id, instant, sum(count(*)) OVER (PARTITION BY unit_id ORDER BY instant) AS so_far
    FROM ballot_events JOIN (FROM compared WHERE unit_id IN (SELECT unit_id FROM gaps)) USING (device_id)
    WHERE instant IS NOT NULL GROUP BY unit_id, instant
), tested AS (
    SELECT g.*, least(others, coalesce(b.so_far, 0) - coalesce(a.so_far, 0))::BIGINT AS k,
           exp(lgamma(others + 1) - lgamma(others - k + 1) - lgamma(others + ballots + 1) + lgamma(others + ballots - k + 1))
           * (ballots + 1) * (SELECT count(*) FROM compared) AS p
    FROM gaps g ASOF LEFT JOIN running a ON a.unit_id = g.unit_id AND g.since >= a.instant
    ASOF LEFT JOIN running b ON b.unit_id = g.unit_id AND g.until > b.instant
), silent AS MATERIALIZED (FROM tested WHERE p < $alpha)
SELECT device_id AS subject,
       'It was idle for ' || duration(epoch(until - since)) || ' from ' || show_clock(arg_min(clock, step)) || ', while the others in its unit took '
       || counted(k, 'ballot') || format(' (adjusted p = {:.1g}).', p) AS summary,
       list(cite(file_id, line, ordinal) ORDER BY step) AS evidence
FROM (SELECT *, unnest([from_step, to_step]) AS step FROM silent) JOIN timeline USING (device_id, step)
GROUP BY device_id, since, until, k, p
