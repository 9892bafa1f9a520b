-- A clock was set, and a later reading or correction shows it further off than the limit.
WITH drifted AS (
    SELECT device_id, error_seconds, hours, limit_seconds,
           [cite(later.file_id, later.line, later.ordinal, 'the ' || source),
            cite(setting.file_id, setting.line, setting.ordinal, 'the earlier set')] AS evidence
    FROM clock_checks later
    JOIN clock_corrections setting USING (device_id)
    WHERE setting.instant = later.set_at
      AND is_drift
      AND abs(error_seconds) > limit_seconds
)
SELECT device_id AS subject,
       format('Its clock was {} {} {} after it was set; the limit is {}.',
              duration(error_seconds), fast_or_slow(error_seconds), duration(hours * 3600), duration(limit_seconds))
           AS summary,
       evidence
FROM drifted
