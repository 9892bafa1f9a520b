-- Times are not in the form of ISO 8601, or have no zone. One in that form that names no real moment is left to
-- vvsg.timestamp.
WITH misspelt AS (
    SELECT file_id, line, ordinal, time_raw, time_is_iso AS is_iso, utc_offset IS NULL AS lacks_zone, true AS was_read
    FROM event_records
    WHERE time_local IS NOT NULL AND (NOT time_is_iso OR utc_offset IS NULL)
    UNION ALL
    SELECT file_id, line, ordinal, time_raw, false, false, false
    FROM time_faults
    WHERE fault = 'unread' OR fault = 'impossible' AND NOT regexp_matches(time_raw, '^\s*\d{4}-?\d\d-?\d\dT')
)
SELECT path AS subject,
       format('{} {}, such as "{}".', counted(count(*), 'time'),
              CASE WHEN bool_and(is_iso) THEN 'had no time zone'
                   WHEN bool_and(lacks_zone AND NOT is_iso) THEN 'did not follow ISO 8601, and had no time zone'
                   WHEN bool_or(lacks_zone) THEN 'did not follow ISO 8601, or had no time zone'
                   ELSE 'did not follow ISO 8601' END,
              arg_min(time_raw, ordinal)) AS summary,
       CASE WHEN has_fixed_form(misspelt.file_id) AND bool_and(was_read) THEN 'info' END AS severity,
       NOT has_open_form(misspelt.file_id) AS of_format,
       count(*) AS count,
       min_by(cite(file_id, line, ordinal), ordinal, 3) AS evidence
FROM misspelt
JOIN files USING (file_id)
GROUP BY file_id, path
