-- A device's clock was set while its polls were open. Sets that make up one correction are told as one.
WITH open_sets AS (
    SELECT c.*, [CASE WHEN menu_line IS NOT NULL THEN cite(c.file_id, menu_line, note := 'the old time') END,
                 cite(c.file_id, c.line, c.ordinal)] AS cited
    FROM clock_corrections c
    JOIN live_sessions USING (device_id)
    WHERE step BETWEEN first_step AND last_step
), corrections AS (
    SELECT device_id, step AS final_step, had_slip, k.sets AS all_sets
    FROM clock_checks k
    JOIN clock_corrections USING (device_id, file_id, ordinal)
), changes AS (
    SELECT s.device_id, count(*) AS sets, sum(change_seconds) AS seconds,
           bool_or(had_slip) AND count(change_seconds) = max(all_sets) AS slipped,
           flatten(list(cited ORDER BY step)) AS evidence
    FROM open_sets s
    ASOF LEFT JOIN corrections c ON c.device_id = s.device_id AND s.step <= final_step
    GROUP BY s.device_id, change_seconds IS NULL, CASE WHEN change_seconds IS NULL THEN step ELSE final_step END
)
SELECT device_id AS subject, sets AS count, evidence,
       concat('Its clock was set',
              CASE WHEN seconds IS NULL THEN ', by an amount that the log does not show,'
                   WHEN seconds = 0 THEN ', and left at the time that it had,'
                   WHEN seconds < 0 THEN ' back by ' || duration(seconds)
                   ELSE ' forward by ' || duration(seconds) END,
              ' while its polls were open.',
              CASE WHEN sets > 1 THEN format(' That took {} tries{}.', sets,
                                             if(slipped, ', as AM and PM were mixed up at first', '')) END) AS summary
FROM changes
