-- view clock_checks: One row each time that a clock's error is known, from a reading or a correction. Sets
--   that follow one another within ten minutes, with no ballot between, are one correction.
-- .source: `reading` or `correction`.
-- .set_at: When the clock had last been set. NULL if no set is known, and then the row says nothing of drift.
-- .checked_at: What the clock showed.
-- .hours: The time since the set, by the reference and not by the clock under test.
-- .error_seconds: How fast the clock was.
-- .sets: How many sets make up the correction. NULL for a reading.
-- .had_slip: One of them left the clock 12 hours from where the last put it, as when AM is taken for PM.
-- .limit_seconds: The drift that Requirement D.vi allows: 60 s in 15 hours, in proportion after that, and a further
--   minute for a correction.
-- .is_wrong: The error is of whole hours, or of a day or more: a wrong zone or date, and not drift.
-- .is_drift: The error can be put down to drift: it follows a known set by some minutes, and is no wrong zone or date.
-- .shows_limit_held: The check spans at least half of the 15 hours, and at its rate the clock keeps within the limit.
CREATE OR REPLACE VIEW clock_checks AS
WITH sets AS (
    SELECT *, instant - to_seconds(change_seconds) AS old_instant,
           coalesce(old_instant - previous_set BETWEEN INTERVAL '-1' MINUTE AND INTERVAL 10 MINUTE
                    AND ballots = lag(ballots) OVER device AND lag(change_seconds) OVER device IS NOT NULL, false)
               AS continues
    FROM tt_calc.clock_corrections
    WINDOW device AS (PARTITION BY device_id ORDER BY step)
), numbered_sets AS (
    SELECT *, count(nullif(NOT continues, false)) OVER (PARTITION BY device_id ORDER BY step) AS correction FROM sets
), steps AS (
    SELECT *, sum(change_seconds) OVER (PARTITION BY device_id, correction ORDER BY step DESC) - change_seconds
               AS still_to_change
    FROM numbered_sets
), checks AS (
    SELECT device_id, arg_max(file_id, step) AS file_id, arg_max(line, step) AS line, arg_max(ordinal, step) AS ordinal,
           'correction' AS source, arg_min_null(previous_set, step) AS set_at, arg_min(old_instant, step) AS checked_at,
           -sum(change_seconds) AS error_seconds, bool_and(is_test) AS in_test, count(*) AS sets,
           bool_or(abs(abs(still_to_change) - 43200) <= 420) AS had_slip
    FROM steps
    WHERE change_seconds IS NOT NULL
    GROUP BY device_id, correction
    UNION ALL
    -- A set is taken to give the true time. Only a clock that was set fast has its set after the reading.
    SELECT r.device_id, r.file_id, r.line, NULL, 'reading',
           coalesce(max(c.instant) FILTER (c.instant <= actual), max(c.instant)), shown, error_seconds, false,
           NULL, false
    FROM clock_readings r
    LEFT JOIN tt_calc.clock_corrections c ON c.device_id = r.device_id AND c.instant <= greatest(shown, actual)
    GROUP BY r.device_id, r.file_id, r.line, shown, error_seconds
), measured AS (
    SELECT *, (epoch(checked_at - set_at) - error_seconds) / 3600 AS hours,
           CASE WHEN set_at IS NOT NULL
                THEN 60 * greatest(1, hours / 15) + CASE WHEN source = 'correction' THEN 60 ELSE 0 END
                END AS limit_seconds,
           abs(error_seconds) >= 86400
               OR abs(error_seconds) > 1800 AND abs(error_seconds - 3600 * round(error_seconds / 3600)) <= 420
               AS is_wrong
    FROM checks
)
SELECT * EXCLUDE (in_test, sets, had_slip),
       -- A second set on the heels of the first puts right a slip of the finger. So does one in a test that would mean
       -- a rate of over 1%, which is some hundred times that of the worst crystal.
       coalesce(hours > CASE WHEN source = 'correction' AND checked_at - set_at <= INTERVAL 6 MINUTE THEN 1 ELSE 0.1 END
                AND NOT is_wrong AND NOT (in_test AND abs(error_seconds) > 36 * hours), false) AS is_drift,
       is_drift AND hours >= 7.5 AND abs(error_seconds) <= 60 * hours / 15 AS shows_limit_held,
       sets, had_slip
FROM measured;
