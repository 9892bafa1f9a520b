-- One row for each turn on a log but the first, beside the one before it. A swap that two files hold is here once.
-- empty without: tt_calc.runs
CREATE TABLE tt_calc.takeovers AS
WITH run_steps AS (
    SELECT r.file_id, r.run, min(t.step) AS first_step, max(t.step) AS last_step,
           count(*) FILTER (t.meaning = 'ballot_cast' AND NOT t.is_test) AS ballots, max(t.ballots) AS last_ballot
    FROM tt_calc.runs r
    JOIN timeline t USING (device_id)
    WHERE t.instant BETWEEN r.first_event.instant AND r.last_event.instant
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
