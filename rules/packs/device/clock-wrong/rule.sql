-- A reading, a correction or the other devices' day shows a clock off by whole hours, or by a day or more.
WITH checks AS (
    -- A set that the next one undoes, or shows to have had AM for PM, did not give the true time.
    SELECT *, lead(CASE WHEN source = 'correction' AND is_wrong AND hours < 24 THEN error_seconds END)
                  OVER (PARTITION BY device_id, source ORDER BY step) AS next_error
    FROM clock_checks
    LEFT JOIN (SELECT device_id, file_id, ordinal, step FROM clock_corrections) USING (device_id, file_id, ordinal)
), errors AS (
    SELECT * REPLACE (error_seconds + CASE WHEN abs(error_seconds + next_error) <= 420
                                             OR abs(abs(next_error) - 43200) <= 420 THEN next_error ELSE 0 END
                          AS error_seconds)
    FROM checks
    WHERE is_wrong
), wrong_clocks AS (
    -- The fix is the correction that showed the error or, for a reading, the first one after it.
    SELECT c.*, fix.step AS fix_step, fix.ballots AS ballots_before_fix, fix.clock AS fixed_at
    FROM errors c
    LEFT JOIN clock_corrections fix
        ON fix.device_id = c.device_id
       AND CASE WHEN source = 'correction' THEN fix.file_id = c.file_id AND fix.ordinal = c.ordinal
                ELSE fix.instant >= checked_at - to_seconds(error_seconds) END
    WHERE abs(error_seconds) > 1800
    QUALIFY row_number() OVER (PARTITION BY c.file_id, c.line, c.ordinal, c.device_id ORDER BY fix.step) = 1
), first_openings AS (
    SELECT device_id, min(first_step) AS opening_step
    FROM live_sessions
    GROUP BY device_id
), judged AS (
    SELECT w.*, model, opening_step, 3600 * round(error_seconds / 3600) AS rounded,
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
), hours_kept AS (
    -- The findings on hours that would not have arisen had the clock been right.
    SELECT device_id, to_seconds(rounded) AS error, flatten([
               CASE WHEN coalesce(first_clock - error >= coalesce(opens_at, day) - INTERVAL 5 MINUTE
                                  AND last_clock - error < day + INTERVAL 29 HOUR
                                  AND first_clock - error < day + 1, false)
                    THEN ['procedure.vote-outside-hours'] END,
               CASE WHEN opened - error <= opens_at + INTERVAL 15 MINUTE THEN ['procedure.late-open'] END,
               CASE WHEN fix_step IS NULL AND epoch(closed - error - closes_at) BETWEEN -300 AND 2700
                    THEN ['procedure.late-close', 'procedure.early-close'] END,
               CASE WHEN open_sets = sets AND fix_step = last_open_set THEN ['procedure.clock-changed-while-open'] END
           ]) AS explains,
           rounded < 0 AND first_clock < opens_at AND list_contains(explains, 'procedure.vote-outside-hours')
               AS seem_early
    FROM judged j
    CROSS JOIN (SELECT day, opens_at, closes_at FROM election_day)
    LEFT JOIN (SELECT device_id, min(first_clock) AS first_clock, max(last_clock) AS last_clock
               FROM ballot_spans GROUP BY ALL) USING (device_id)
    LEFT JOIN (SELECT device_id, min(opened_clock) AS opened, max(closed_clock) AS closed
               FROM live_sessions GROUP BY ALL) USING (device_id)
    LEFT JOIN (SELECT device_id, count(*) AS open_sets, max(step) AS last_open_set
               FROM clock_corrections JOIN live_sessions USING (device_id)
               WHERE step BETWEEN first_step AND last_step GROUP BY ALL) USING (device_id)
    WHERE NOT was_fixed_in_time
    QUALIFY count(*) OVER (PARTITION BY device_id) = 1
)
SELECT device_id AS subject, 'device' AS subject_kind,
       CASE WHEN was_fixed_in_time AND source = 'correction'
            -- It may have been right, and been set ahead of a change of daylight saving.
            THEN format('Its clock was set {} by {}{}.', if(rounded > 0, 'back', 'forward'), duration(rounded),
                        CASE WHEN opening_step IS NULL THEN '' ELSE ' before its polls opened' END)
            ELSE concat('Its clock was ', duration(rounded), ' ', fast_or_slow(error_seconds),
                        CASE WHEN source = 'correction'
                             THEN concat(', if it was right once it had been set', ' at ' || show_time(fixed_at), '.')
                             WHEN was_fixed_in_time THEN ', by a reading, and was set before it took any ballot.'
                             ELSE ', by a reading.' END,
                        CASE WHEN had_slip THEN ' Whoever set it first mixed up AM and PM.' END,
                        CASE WHEN seem_early AND NOT was_fixed_in_time
                             THEN ' That is why ballots seem to come before the polls were to open.' END)
       END AS summary,
       CASE WHEN was_fixed_in_time THEN 'info' END AS severity,
       CASE WHEN NOT was_fixed_in_time THEN ballots_while_wrong END AS ballots, 1 AS count,
       [cite(file_id, line, ordinal)] AS evidence, [finding_of(other, device_id) FOR other IN explains] AS accounts_for
FROM judged
LEFT JOIN hours_kept USING (device_id)
WHERE NOT (was_fixed_in_time AND EXISTS (FROM habits h WHERE h.model = judged.model AND h.rounded = judged.rounded))
UNION ALL
SELECT model, 'model',
       format('The clocks of {} were set {} by {} before they took any ballot.', counted(devices, 'device'),
              if(rounded > 0, 'back', 'forward'), duration(rounded)), 'info', NULL, devices, evidence, NULL
FROM habits
UNION ALL
SELECT device_id, 'device',
       concat('Its clock seems to be ', abs(hours_off), ' h ', fast_or_slow(hours_off), ': it was opened at ',
              show_time(opened), ' and closed at ' || show_time(closed), ', where the median of ',
              counted(peers + 1, 'device'), ' was opened at ', show_clock(usual_opened), ' and closed at ',
              show_clock(usual_closed), '.'), NULL, ballots, 1, evidence, NULL
FROM peer_clocks
JOIN devices USING (device_id)
WHERE hours_off <> 0 AND device_id NOT IN (SELECT device_id FROM judged WHERE NOT was_fixed_in_time)
