-- One row for each turn that a device took on a log that several wrote to, one after another. They ran side by side,
-- and have no rows here, if each opened and closed the polls and those sessions overlap, or if they take turns more
-- often than a swap and a return would explain.
-- empty without: tt_calc.swap_parts
CREATE TABLE tt_calc.runs AS
WITH own_sessions AS (
    SELECT file_id, min(instant) FILTER (meaning = 'polls_opened') AS opened,
           max(instant) FILTER (meaning = 'polls_closed') AS closed
    FROM event_records
    SEMI JOIN tt_calc.swap_parts USING (file_id, part)
    WHERE meaning IN ('polls_opened', 'polls_closed')
    GROUP BY file_id, device_id
    HAVING opened < closed
), side_by_side AS (
    SELECT file_id
    FROM own_sessions
    QUALIFY opened < lag(closed) OVER (PARTITION BY file_id ORDER BY opened, closed)
), logged_events AS (
    SELECT file_id, parts, e.device_id, instant, line, ordinal, meaning,
           e.device_id IS DISTINCT FROM lag(e.device_id) OVER (PARTITION BY file_id ORDER BY instant, ordinal)
               AS is_first
    FROM event_records e
    JOIN (FROM tt_calc.swap_parts ANTI JOIN side_by_side USING (file_id)) USING (file_id, part)
    WHERE instant IS NOT NULL
), numbered_events AS (
    SELECT *, count(nullif(is_first, false)) OVER (PARTITION BY file_id ORDER BY instant, ordinal) AS run
    FROM logged_events
), runs AS (
    SELECT file_id, parts, run, device_id,
           min({'instant': instant, 'ordinal': ordinal, 'line': line}) AS first_event,
           max({'instant': instant, 'ordinal': ordinal, 'line': line}) AS last_event,
           count(*) FILTER (meaning = 'ballot_cast') AS casts,
           count(*) FILTER (meaning = 'polls_opened') AS openings,
           arg_max(meaning, (instant, ordinal)) FILTER (meaning IN ('polls_opened', 'polls_closed')) AS polls
    FROM numbered_events
    GROUP BY ALL
), sequential_logs AS (
    SELECT file_id
    FROM runs
    GROUP BY file_id, parts
    HAVING count(*) > 1 AND (
        -- Each device had one turn,
        count(*) = count(DISTINCT device_id)
        -- or one of them came back,
        OR count(*) = count(DISTINCT device_id) + 1
           AND (count(*) <= parts OR count(DISTINCT device_id) FILTER (casts > 0) = count(DISTINCT device_id))
        -- or a few did, within one session.
        OR count(*) <= parts AND count(*) <= 2 * count(DISTINCT device_id) + 1 AND sum(openings) = 1)
)
SELECT file_id, run, device_id, first_event, last_event, polls
FROM runs
SEMI JOIN sequential_logs USING (file_id);
