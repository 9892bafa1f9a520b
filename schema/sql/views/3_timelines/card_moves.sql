-- One row each time that a card moved to another machine, after the polls were opened and before voting was over.
-- empty without: tt_raw.facts WHERE name = 'machine'
CREATE TABLE tt_calc.card_moves AS
WITH sightings AS (
    SELECT *, last_value(CASE WHEN name = 'version' THEN value END IGNORE NULLS)
              OVER (PARTITION BY device_key ORDER BY place) AS version
    FROM tt_calc.device_facts
    WHERE name IN ('machine', 'version')
      AND device_key IN (SELECT device_key FROM tt_calc.parts WHERE follows = 'card' AND device_id IS NOT NULL)
    QUALIFY name = 'machine'
), arrivals AS (
    SELECT *, lag(value) OVER device AS previous_machine, lag(version) OVER device AS previous_version,
           lag(step) OVER device AS last_seen_step
    FROM sightings
    WINDOW device AS (PARTITION BY device_key ORDER BY place)
    QUALIFY value IS DISTINCT FROM previous_machine
), turns AS (
    SELECT a.*, coalesce(lead(a.ballots) OVER device, t.live_ballots, 0) AS last_ballot,
           a.ballots - lag(a.ballots) OVER device AS ballots_before,
           coalesce(lead(step) OVER device, 2147483647) AS last_step
    FROM arrivals a
    LEFT JOIN (SELECT device_key, live_ballots FROM tt_calc.test_ends) t USING (device_key)
    WINDOW device AS (PARTITION BY device_key ORDER BY place)
), judged AS (
    SELECT t.device_key, t.step,
           -- The new machine may log its start a little before it gives its number.
           coalesce(max(m.step) FILTER (meaning = 'startup' AND m.step > last_seen_step AND m.step <= t.step
                                        AND m.ballots = t.ballots AND t.instant - m.instant < INTERVAL 3 MINUTE),
                    t.step + 1) AS first_step,
           arg_max(meaning, m.step) FILTER (meaning LIKE 'polls%' AND m.step <= t.step AND NOT m.is_test) AS polls,
           count(*) FILTER (meaning = 'polls_opened' AND m.step > t.step) > 0 AS is_opened_later, t.place
    FROM turns t
    JOIN tt_calc.milestones m USING (device_key)
    WHERE previous_machine IS NOT NULL AND NOT t.is_test
    GROUP BY t.device_key, t.step, t.place
), moves AS MATERIALIZED (
    SELECT t.*, first_step, polls = 'polls_opened' AS was_open
    FROM turns t
    JOIN judged j ON j.device_key = t.device_key AND j.place = t.place
    WHERE polls = 'polls_opened' OR polls = 'polls_closed' AND (is_opened_later OR last_ballot > ballots)
)
SELECT m.file_id, m.line, m.ordinal, m.device_id, m.device_id AS previous_device_id, s.line AS previous_line,
       s.ordinal AS previous_ordinal, s.instant AS left_at, m.instant AS arrived_at,
       ballots_before::BIGINT AS ballots_before, (last_ballot - m.ballots)::BIGINT AS ballots_after,
       count(*) OVER earlier > 0 AND list_contains(list(previous_machine) OVER earlier, value) AS is_return,
       was_open, first_step, last_step, last_ballot::INTEGER AS last_ballot, s.step AS previous_last_step,
       m.ballots AS previous_last_ballot, epoch(m.instant - s.instant) AS gap_seconds, value AS machine,
       previous_machine, version, previous_version, s.file_id AS previous_file_id
FROM tt_calc.timeline s
JOIN moves m ON m.device_key = s.device_key AND s.step = first_step - 1
WINDOW earlier AS (PARTITION BY m.device_key ORDER BY m.step ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING);
