-- A device stood idle while the others in its unit took more ballots than chance explains.
WITH compared AS MATERIALIZED (
    SELECT device_id, unit_id, ballots, sum(ballots) OVER (PARTITION BY unit_id) - ballots AS others
    FROM devices
    WHERE ballots > 0 AND NOT keeps_own_hours(devices.device_id) AND unit_id IS NOT NULL
    QUALIFY others > 0
), activity AS (
    -- Ballots, openings and closings. Ballots are taken in slots shorter than a silence, which leaves few rows to sort.
    SELECT device_id, min(instant) AS first, max(instant) AS last, min(step) AS first_step, max(step) AS last_step,
           false AS is_closing
    FROM ballot_events
    GROUP BY device_id, epoch_us(instant) // (60e6 * $minutes)::BIGINT
    HAVING count(instant) > 0
    UNION ALL
    SELECT device_id, opened_at, opened_at, first_step, first_step, false
    FROM live_sessions
    UNION ALL
    SELECT device_id, closed_at, closed_at, last_step, last_step, true
    FROM live_sessions
    WHERE closed_at IS NOT NULL
), gaps AS MATERIALIZED (
    SELECT device_id, unit_id, ballots, others,
           lag(last) OVER device AS since, first AS until,
           lag(last_step) OVER device AS from_step, first_step AS to_step
    FROM activity
    JOIN compared USING (device_id)
    WINDOW device AS (PARTITION BY device_id ORDER BY first, is_closing)
    QUALIFY NOT lag(is_closing) OVER device AND epoch(until - since) > 60 * $minutes
), neighbours AS (
    SELECT *
    FROM compared
    WHERE unit_id IN (SELECT unit_id FROM gaps)
), running_totals AS MATERIALIZED (
    SELECT unit_id, instant, sum(count(*)) OVER (PARTITION BY unit_id ORDER BY instant) AS so_far
    FROM ballot_events
    JOIN neighbours USING (device_id)
    WHERE instant IS NOT NULL
    GROUP BY unit_id, instant
), tested AS (
    -- The others took k ballots in the gap. Were the unit's ballots shuffled, the chance that k in a row all miss this
    -- device is C(others, k) / C(others + ballots, k); lgamma(n + 1) is the logarithm of n factorial. That chance is
    -- multiplied by the device's number of gaps, and by the number of devices tested.
    SELECT g.*, least(others, coalesce(b.so_far, 0) - coalesce(a.so_far, 0))::BIGINT AS k,
           exp(lgamma(others + 1) - lgamma(others - k + 1)
               - lgamma(others + ballots + 1) + lgamma(others + ballots - k + 1))
           * (ballots + 1) * (SELECT count(*) FROM compared) AS p
    FROM gaps g
    ASOF LEFT JOIN running_totals a ON a.unit_id = g.unit_id AND g.since >= a.instant
    ASOF LEFT JOIN running_totals b ON b.unit_id = g.unit_id AND g.until > b.instant
), silence_ends AS MATERIALIZED (
    SELECT *, unnest([from_step, to_step]) AS step
    FROM tested
    WHERE p < $alpha
)
SELECT device_id AS subject,
       format('It logged no ballot for {} from {}, while the others in its precinct took {} (adjusted p = {:.1g}).',
              duration(epoch(until - since)), show_clock(arg_min(clock, step)), counted(k, 'ballot'), p) AS summary,
       list(cite(file_id, line, ordinal) ORDER BY step) AS evidence
FROM silence_ends
JOIN timeline USING (device_id, step)
GROUP BY device_id, since, until, k, p
