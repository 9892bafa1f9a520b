-- A reading or a correction shows a clock off by whole hours, or by a day or more.
WITH wrong_clocks AS (
    -- The fix is the correction that showed the error or, for a reading, the first one after it.
    SELECT c.*, fix.step AS fix_step, fix.ballots AS ballots_before_fix
    FROM clock_checks c
    LEFT JOIN clock_corrections fix
        ON fix.device_id = c.device_id
       AND CASE WHEN source = 'correction' THEN fix.file_id = c.file_id AND fix.ordinal = c.ordinal
                ELSE fix.instant >= checked_at - to_seconds(error_seconds) END
    WHERE is_wrong
    QUALIFY row_number() OVER (PARTITION BY c.file_id, c.line, c.ordinal, c.device_id ORDER BY fix.step) = 1
), first_openings AS (
    SELECT device_id, min(first_step) AS opening_step
    FROM live_sessions
    GROUP BY device_id
), judged AS (
    SELECT w.*,
           coalesce(ballots_before_fix, d.ballots) AS ballots_while_wrong,
           fix_step IS NOT NULL
               AND ballots_before_fix = 0
               AND (opening_step IS NULL OR fix_step <= opening_step) AS was_fixed_in_time
    FROM wrong_clocks w
    LEFT JOIN devices d USING (device_id)
    LEFT JOIN first_openings USING (device_id)
)
SELECT device_id AS subject,
       format('Its clock was {} {}, {}.', duration(3600 * round(error_seconds / 3600)), fast_or_slow(error_seconds),
              CASE WHEN was_fixed_in_time THEN 'and was put right before the polls opened'
                   ELSE 'by a ' || source END) AS summary,
       CASE WHEN was_fixed_in_time THEN 'info' END AS severity,
       CASE WHEN NOT was_fixed_in_time THEN ballots_while_wrong END AS ballots,
       file_id, line, ordinal
FROM judged
