WITH records AS MATERIALIZED (
    SELECT r.file_id, line, r.ordinal, device_id, instant, coalesce(original_file_id, r.file_id) AS home, coalesce(original_ordinal, r.ordinal) AS place,
           [type, nullif(disposition, 'na'), user_id, severity, logged_description, r.details, hash, media_id,
            CASE WHEN NOT sequence_is_index THEN sequence END] AS fields, dialect
    FROM event_records r JOIN logs USING (file_id) LEFT JOIN event_copies USING (file_id, ordinal)
    WHERE dialect IS DISTINCT FROM 'derived' AND file_id IN (SELECT unnest([file_id, original_file_id]) FROM event_copies)
), spans AS (
    -- A whole export covers up to the time that it was made.
    SELECT file_id, device_id, min(instant) AS first, greatest(max(instant), CASE WHEN status <> 'partial' THEN generated_at END) AS last
    FROM records JOIN logs USING (file_id) JOIN files USING (file_id) GROUP BY file_id, device_id, status, generated_at
), pairs AS (
    SELECT DISTINCT device_id, unnest([file_id, home]) AS file_id, unnest([home, file_id]) AS other FROM records WHERE file_id <> home
), faults AS (
    SELECT r.device_id, 'lacks' AS fault, other AS file_id, r.instant, [cite(r.file_id, r.line, r.ordinal, 'not in the other file')] AS cited
    FROM records r JOIN pairs p USING (device_id, file_id) JOIN spans s ON s.file_id = other AND s.device_id = r.device_id
    ANTI JOIN records o ON o.file_id = other AND o.home = r.home AND o.place = r.place
    WHERE r.instant > first AND r.instant < last
    UNION ALL
    SELECT r.device_id, 'alters', r.file_id, r.instant, [cite(o.file_id, o.line, o.ordinal), cite(r.file_id, r.line, r.ordinal, 'differs')]
    FROM records r JOIN records o ON o.file_id = r.home AND o.ordinal = r.place AND r.file_id <> r.home
    WHERE r.fields IS DISTINCT FROM o.fields AND (r.dialect = o.dialect
       OR list_bool_or(list_transform(r.fields, lambda value, i: value <> o.fields[i])))
)
SELECT device_id AS subject, path || ' ' || fault || ' ' || counted(count(*), 'event') || ' that another export has.' AS summary,
       count(*) AS count, flatten(list(cited ORDER BY instant, cited[1].ordinal)[:20]) AS evidence
FROM faults JOIN files USING (file_id) GROUP BY device_id, path, fault
