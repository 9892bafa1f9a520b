-- A clock was set, and a later reading or correction shows it further off than the limit.
SELECT device_id AS subject,
       format('Its clock was {} {} {} after it was set; the limit is {}.', duration(error_seconds),
              CASE WHEN error_seconds > 0 THEN 'fast' ELSE 'slow' END, duration(hours * 3600), duration(limit_seconds))
           AS summary,
       [cite(c.file_id, c.line, c.ordinal, 'the ' || source),
        cite(s.file_id, s.line, s.ordinal, 'the earlier set')] AS evidence
FROM clock_checks c
JOIN clock_corrections s USING (device_id)
WHERE s.instant = set_at AND is_drift AND abs(error_seconds) > limit_seconds
