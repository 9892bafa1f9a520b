-- Swaps: one device taking over a log from another, or a card that moves to another machine.

-- A variable is a constant to the planner, which then skips the events of a case that cannot have a swap.
SET VARIABLE may_swap = (
    WITH shared_logs AS (
        SELECT file_id FROM tt_calc.parts WHERE may_show_swaps GROUP BY ALL HAVING min(device_id) <> max(device_id)
    )
    SELECT count(*) > 0 FROM shared_logs
);

-- The parts of logs in which devices may follow one another. The next table finds their turns.
--
-- Devices ran side by side if each opened and closed the polls and those
-- sessions overlap, or if they take turns more often than a swap and a return
-- would explain. Back-office and controlling equipment takes no part in swaps.
CREATE TABLE tt_calc.swap_parts AS
WITH members AS MATERIALIZED (
    SELECT file_id, part, device_id, count(*) OVER (PARTITION BY file_id) AS parts
    FROM tt_calc.parts
    WHERE getvariable('may_swap') AND may_show_swaps AND device_id IS NOT NULL AND coalesce(type, '') NOT IN (
        'ems', 'dre-controller', 'ballot-activation', 'adjudication', 'electronic-poll-book', 'epollbook',
        'transmission-sending', 'transmission-receiving', 'transmission-client', 'transmission-host')
    QUALIFY min(device_id) OVER (PARTITION BY file_id) <> max(device_id) OVER (PARTITION BY file_id)
), own_sessions AS (
    SELECT file_id, min(instant) FILTER (meaning = 'polls_opened') AS opened,
           max(instant) FILTER (meaning = 'polls_closed') AS closed
    FROM event_records
    SEMI JOIN members USING (file_id, part)
    WHERE getvariable('may_swap') AND meaning IN ('polls_opened', 'polls_closed')
    GROUP BY file_id, device_id
    HAVING opened < closed
), side_by_side AS (
    SELECT file_id
    FROM own_sessions
    QUALIFY opened < lag(closed) OVER (PARTITION BY file_id ORDER BY opened, closed)
)
FROM members
ANTI JOIN side_by_side USING (file_id);

SET VARIABLE may_swap = (SELECT count(*) > 0 FROM tt_calc.swap_parts);

-- Each turn that a device took on such a log.
CREATE TABLE tt_calc.runs AS
WITH logged_events AS (
    SELECT file_id, parts, e.device_id, instant, line, ordinal, meaning,
           e.device_id IS DISTINCT FROM lag(e.device_id) OVER (PARTITION BY file_id ORDER BY instant, ordinal)
               AS is_first
    FROM event_records e
    JOIN tt_calc.swap_parts USING (file_id, part)
    WHERE getvariable('may_swap') AND instant IS NOT NULL
), numbered_events AS (
    SELECT *, count(*) FILTER (is_first) OVER (PARTITION BY file_id ORDER BY instant, ordinal) AS run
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

-- Each turn beside the one before it. A swap that two files hold is here once.
CREATE TABLE tt_calc.swaps AS
WITH run_steps AS (
    SELECT r.file_id, r.run, min(t.step) AS first_step, max(t.step) AS last_step,
           count(*) FILTER (t.meaning = 'ballot_cast' AND NOT t.is_test) AS ballots, max(t.ballots) AS last_ballot
    FROM tt_calc.runs r
    JOIN timeline t USING (device_id)
    WHERE getvariable('may_swap') AND t.instant BETWEEN r.first_event.instant AND r.last_event.instant
    GROUP BY ALL
), handovers AS (
    SELECT file_id, first_event.line AS line, first_event.ordinal AS ordinal, device_id,
           lag(device_id) OVER log AS previous_device_id,
           (lag(last_event) OVER log).line AS previous_line,
           (lag(last_event) OVER log).ordinal AS previous_ordinal,
           (lag(last_event) OVER log).instant AS left_at, first_event.instant AS arrived_at,
           lag(coalesce(ballots, 0)) OVER log AS ballots_before, coalesce(ballots, 0) AS ballots_after,
           run > min(run) OVER (PARTITION BY file_id, device_id) AS is_return,
           coalesce(lag(polls IGNORE NULLS) OVER log = 'polls_opened', false) AS was_open,
           first_step, last_step, last_ballot,
           lag(last_step) OVER log AS previous_last_step, lag(last_ballot) OVER log AS previous_last_ballot
    FROM tt_calc.runs
    LEFT JOIN run_steps USING (file_id, run)
    WINDOW log AS (PARTITION BY file_id ORDER BY run)
)
SELECT handovers.*, epoch(arrived_at - left_at) AS gap_seconds
FROM handovers
JOIN tt_calc.files USING (file_id)
WHERE previous_device_id IS NOT NULL
QUALIFY row_number() OVER (PARTITION BY device_id, previous_device_id, arrived_at ORDER BY last_step DESC, rank) = 1;
