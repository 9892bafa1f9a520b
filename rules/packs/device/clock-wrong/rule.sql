WITH wrong AS (
    SELECT c.*, d.ballots AS all_ballots, fix.ballots AS ballots_by_then,
           fix.step IS NOT NULL AND fix.ballots = 0 AND NOT EXISTS (
               FROM sessions s WHERE s.device_id = c.device_id AND NOT is_test AND first_step < fix.step) AS put_right
    FROM clock_checks c LEFT JOIN devices d USING (device_id)
    LEFT JOIN clock_corrections fix ON fix.device_id = c.device_id
     AND CASE WHEN source = 'correction' THEN fix.file_id = c.file_id AND fix.ordinal = c.ordinal
              ELSE fix.instant >= checked_at - to_seconds(error_seconds) END
    WHERE is_wrong
    QUALIFY row_number() OVER (PARTITION BY c.file_id, c.line, c.ordinal, c.device_id ORDER BY fix.step) = 1
)
SELECT device_id AS subject,
       'Its clock was ' || duration(3600 * round(error_seconds / 3600)) || CASE WHEN error_seconds > 0 THEN ' fast' ELSE ' slow' END
       || CASE WHEN put_right THEN ', and was put right before the polls opened.' ELSE ', by a ' || source || '.' END AS summary,
       CASE WHEN put_right THEN 'info' END AS severity,
       CASE WHEN NOT put_right THEN coalesce(ballots_by_then, all_ballots) END AS ballots, file_id, line, ordinal
FROM wrong
