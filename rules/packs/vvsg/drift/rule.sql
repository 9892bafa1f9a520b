SELECT device_id AS subject,
       'Its clock was ' || duration(error_seconds) || CASE WHEN error_seconds > 0 THEN ' fast ' ELSE ' slow ' END || duration(hours * 3600)
       || ' after it was set; the limit is ' || duration(limit_seconds) || '.' AS summary,
       [cite(c.file_id, c.line, c.ordinal, 'the ' || source), cite(s.file_id, s.line, s.ordinal, 'the earlier set')] AS evidence
FROM clock_checks c JOIN clock_corrections s USING (device_id)
WHERE s.instant = set_at AND hours > 0.1 AND NOT is_wrong AND abs(error_seconds) > limit_seconds
