-- Events are dated after the time at which their file says that it was made.
WITH later AS (
    SELECT file_id, line, ordinal, device_id, instant, generated_at, generated_raw, generated_line,
           -- Where only one of the two times has a zone, and the election gives none, any zone must be allowed for.
           CASE WHEN (SELECT timezone FROM election) IS NULL AND (utc_offset IS NULL) <> (generated_offset IS NULL)
                THEN 14 * 3600
                WHEN generated_seconds THEN 1
                ELSE 60 END AS allowed_seconds
    FROM event_records
    JOIN logs USING (file_id)
    WHERE instant > generated_at
), unexplained AS (
    -- A clock that was afterwards set back to before the export is left to device.clock-wrong.
    SELECT later.*
    FROM later
    ANTI JOIN clock_corrections fix
        ON fix.file_id = later.file_id
       AND fix.device_id = later.device_id
       AND fix.ordinal >= later.ordinal
       AND fix.instant <= later.generated_at
    WHERE epoch(later.instant - generated_at) >= allowed_seconds
), late_files AS (
    SELECT path, generated_raw,
           count(*) AS events,
           epoch(max(instant - generated_at)) AS most_seconds,
           [cite(file_id, generated_line, note := 'when it was made')]
               || min_by(cite(file_id, line, ordinal), ordinal, 10) AS evidence
    FROM unexplained
    JOIN files USING (file_id)
    GROUP BY file_id, path, generated_raw, generated_line
)
SELECT path AS subject,
       format('{} {} dated up to {} after the time at which the file says that it was made, {}.',
              counted(events, 'event'), is_or_are(events), duration(most_seconds), generated_raw) AS summary,
       events AS count,
       evidence
FROM late_files
