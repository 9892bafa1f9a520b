-- view counter_checks: One row for each reading of a device's own counter of casts, beside what its log leads to.
-- .counter: The reading.
-- .expected: The last reading, or zero at a clearing since, and the casts logged after that. NULL if there is neither.
-- .since: That reading or clearing, as `cite` gives it.
-- .since_counter: The count then.
-- .since_step: Its `step`.
-- .ballots: The device's ballots so far, tests not counted.
CREATE OR REPLACE VIEW counter_checks AS
WITH readings AS MATERIALIZED (
    SELECT device_key, device_id, file_id, line, ordinal, clock, step, place, is_test, ballots, casts,
           try_cast(replace(value, ',', '') AS BIGINT) AS counter
    FROM tt_calc.device_facts
    WHERE name = 'counter' AND counter IS NOT NULL
), numbered_clearings AS (
    SELECT m.device_key, place, step_at(place, b) AS step, casts_at(place, b) AS casts
    FROM (FROM tt_calc.markers SEMI JOIN readings USING (device_key) WHERE meaning = 'cleared') m
    ASOF LEFT JOIN tt_calc.blocks b ON b.device_key = m.device_key AND place >> 5 >= b.block
), clearings AS (
    SELECT c.*, 0 AS counter, file_id, line, ordinal, true AS is_clearing
    FROM numbered_clearings c
    LEFT JOIN tt_calc.milestones USING (device_key, step)
)
SELECT device_id, file_id, line, ordinal, clock, step, is_test, ballots, counter,
       lag(counter - casts) OVER device + casts AS expected, lag(cite(file_id, line, ordinal)) OVER device AS since,
       lag(counter) OVER device AS since_counter, lag(step) OVER device AS since_step
FROM (FROM readings UNION ALL BY NAME FROM clearings)
WINDOW device AS (PARTITION BY device_key ORDER BY place, is_clearing)
QUALIFY is_clearing IS NULL;
