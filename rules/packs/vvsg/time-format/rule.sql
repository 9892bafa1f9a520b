SELECT path AS subject,
       counted(count(*), 'time') || CASE WHEN bool_and(time_is_iso) THEN ' had no time zone'
           WHEN count(utc_offset) = count(*) THEN ' did not follow ISO 8601' ELSE ' did not follow ISO 8601, and had no time zone' END
       || ', such as "' || arg_min(time_raw, ordinal) || '".' AS summary,
       count(*) AS count, min_by(cite(file_id, line, ordinal), ordinal, 3) AS evidence
FROM event_records JOIN files USING (file_id)
WHERE time_local IS NOT NULL AND (NOT time_is_iso OR utc_offset IS NULL)
GROUP BY file_id, path
