-- A reading, a correction or the other devices' day shows a clock off by whole hours, or by a day or more.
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
    SELECT w.*, model, 3600 * round(error_seconds / 3600) AS rounded,
           coalesce(ballots_before_fix, d.ballots) AS ballots_while_wrong,
           fix_step IS NOT NULL
               AND ballots_before_fix = 0
               AND (opening_step IS NULL OR fix_step <= opening_step) AS was_fixed_in_time
    FROM wrong_clocks w
    LEFT JOIN devices d USING (device_id)
    LEFT JOIN first_openings USING (device_id)
), habits AS MATERIALIZED (
    -- Many clocks of a model that were put right by one amount before the election are one routine of the warehouse.
    SELECT model, rounded, count(DISTINCT device_id) AS devices,
           min_by(cite(file_id, line, ordinal), (device_id, line), 10) AS evidence
    FROM judged
    WHERE was_fixed_in_time AND model IS NOT NULL
    GROUP BY model, rounded
    HAVING devices >= 10
)
SELECT device_id AS subject, 'device' AS subject_kind,
       format('Its clock was {} {}, {}.', duration(rounded), fast_or_slow(error_seconds),
              CASE WHEN was_fixed_in_time THEN 'and was put right before the polls opened'
                   ELSE 'by a ' || source END) AS summary,
       CASE WHEN was_fixed_in_time THEN 'info' END AS severity,
       CASE WHEN NOT was_fixed_in_time THEN ballots_while_wrong END AS ballots, 1 AS count,
       [cite(file_id, line, ordinal)] AS evidence
FROM judged
WHERE NOT (was_fixed_in_time AND EXISTS (FROM habits h WHERE h.model = judged.model AND h.rounded = judged.rounded))
UNION ALL
SELECT model, 'model',
       format('The clocks of {} were {} {}, and were put right before the polls opened.', counted(devices, 'device'),
              duration(rounded), fast_or_slow(rounded)), 'info', NULL, devices, evidence
FROM habits
UNION ALL
SELECT device_id, 'device',
       concat('Its clock seems to be ', abs(hours_off), ' h ', fast_or_slow(hours_off), ': it was opened at ',
              show_time(opened), ' and closed at ' || show_time(closed), ', where the median of ',
              counted(peers + 1, 'device'), ' was opened at ', show_clock(usual_opened), ' and closed at ',
              show_clock(usual_closed), '.'), NULL, ballots, 1, evidence
FROM peer_clocks
JOIN devices USING (device_id)
WHERE hours_off <> 0 AND device_id NOT IN (SELECT device_id FROM judged WHERE NOT was_fixed_in_time)
