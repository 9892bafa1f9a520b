WITH faulty AS (
    SELECT *, time_local IS NOT NULL AND NOT has_seconds AS is_format
    FROM events JOIN logs USING (file_id)
    WHERE (time_local IS NULL OR NOT time_has_seconds) AND dialect IS DISTINCT FROM 'derived'
)
SELECT CASE WHEN NOT is_format THEN device_id END AS subject,
       CASE WHEN is_format THEN 'The format gives times without seconds'
            WHEN count(time_local) = 0 THEN counted(count(*), 'event') || ' had a missing or impossible time'
            ELSE counted(count(*), 'event') || ' had a time that is missing, impossible or without seconds' END
       || coalesce(', such as "' || arg_min(time_raw, ordinal) || '"', '') || '.' AS summary,
       count(*) AS count, min_by(cite(file_id, line, ordinal), ordinal, 20) AS evidence
FROM faulty
GROUP BY subject, file_id, is_format
