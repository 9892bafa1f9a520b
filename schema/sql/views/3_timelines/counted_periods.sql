-- One row for each period of a tabulation log that holds the election. Full clears and tasks divide a tabulation log
-- into periods. The election's is the last that has uploads from election day on and is no later test: its loads are
-- not named as tests, and it begins within two days of the election, or holds half as many ballots as the fullest.
-- empty without: tt_calc.tabulation_log
CREATE TABLE tt_calc.counted_periods AS
WITH events AS (
    SELECT *, meaning IN ('media_uploaded', 'results_received', 'manual_change') AND NOT is_test AS is_real,
           max(CASE WHEN meaning = 'results_received' THEN number END) OVER (PARTITION BY period) AS last_received
    FROM tt_calc.replayed
    WHERE is_real OR is_test OR meaning = 'results_reset'
), periods AS (
    SELECT period, CASE WHEN min(task) IS NULL THEN coalesce(min(device_id), '') END AS computer,
           coalesce(min(clock) < min(day) + 3, false) AS is_prompt,
           coalesce(sum(ballots) FILTER (NOT is_test AND coalesce(removed_by > last_received, true)), count(*))
               AS size,
           coalesce(max(clock) FILTER (is_real) >= min(day), true) AS is_live,
           coalesce(max(number) FILTER (meaning = 'results_received'), max(number)) AS last_load,
           bool_or(coalesce(batch_name, task) IS NOT NULL) AS has_names
    FROM events, election_day
    GROUP BY period
    -- A period of nothing but a reset counts if that was on election day, unless tests are known by name.
    HAVING CASE WHEN bool_or(is_test) THEN bool_or(is_real AND meaning = 'results_received')
                ELSE bool_or(is_real) OR min(clock)::DATE = min(day) AND NOT EXISTS (
                    FROM tt_calc.replayed WHERE coalesce(batch_name, task) IS NOT NULL) END
), live AS (
    -- Loads whose names show that they are no test are kept even if the log stops before election day.
    FROM periods
    QUALIFY is_live OR has_names AND NOT bool_or(is_live) OVER (PARTITION BY computer)
), candidates AS (
    FROM live
    QUALIFY is_prompt OR 2 * size >= max(size) OVER (PARTITION BY computer)
)
SELECT period, is_live
FROM candidates
QUALIFY last_load = max(last_load) OVER (PARTITION BY computer);
