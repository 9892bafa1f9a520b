SELECT device_id AS subject,
       'Its clock was set' || coalesce(CASE WHEN change_seconds < 0 THEN ' back by ' ELSE ' forward by ' END || duration(change_seconds), ', by an amount that the log does not show,')
       || ' while its polls were open.' AS summary,
       [CASE WHEN menu_line IS NOT NULL THEN cite(c.file_id, menu_line, note := 'the old time') END, cite(c.file_id, c.line, c.ordinal)] AS evidence
FROM clock_corrections c JOIN sessions s USING (device_id)
WHERE NOT s.is_test AND step BETWEEN first_step AND last_step
