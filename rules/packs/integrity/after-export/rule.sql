WITH late AS (
    SELECT file_id, line, ordinal, device_id, instant, generated_at, generated_raw, generated_line
    FROM event_records JOIN logs USING (file_id)
    -- Where only one of the two has a zone, any zone must be allowed for.
    WHERE instant > generated_at AND epoch(instant - generated_at) >= CASE
        WHEN (SELECT timezone FROM election) IS NULL AND (utc_offset IS NULL) <> (generated_offset IS NULL) THEN 14 * 3600
        WHEN generated_seconds THEN 1 ELSE 60 END
)
SELECT path AS subject,
       counted(count(*), 'event') || ' came up to ' || duration(epoch(max(instant - generated_at))) || ' after the file was made, at ' || generated_raw || '.' AS summary,
       count(*) AS count, [cite(file_id, generated_line, note := 'when it was made')] || min_by(cite(file_id, line, ordinal), ordinal, 10) AS evidence
FROM late l JOIN files USING (file_id)
WHERE NOT EXISTS (FROM clock_corrections c WHERE c.file_id = l.file_id AND c.device_id = l.device_id AND c.ordinal >= l.ordinal AND c.instant <= generated_at)
GROUP BY file_id, path, generated_raw, generated_line
