-- A device's clock was set while its polls were open.
SELECT device_id AS subject,
       format('Its clock was set{} while its polls were open.',
              CASE WHEN change_seconds IS NULL THEN ', by an amount that the log does not show,'
                   WHEN change_seconds < 0 THEN ' back by ' || duration(change_seconds)
                   ELSE ' forward by ' || duration(change_seconds) END) AS summary,
       [CASE WHEN menu_line IS NOT NULL THEN cite(c.file_id, menu_line, note := 'the old time') END,
        cite(c.file_id, c.line, c.ordinal)] AS evidence
FROM clock_corrections c
JOIN live_sessions USING (device_id)
WHERE step BETWEEN first_step AND last_step
