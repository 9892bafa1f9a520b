-- Two files share events of a device, and in the period that both cover, one lacks or alters events of the other.
WITH overlapping_files AS (
    SELECT unnest([file_id, original_file_id]) AS file_id
    FROM event_copies
), printings AS (
    -- A printed report may be limited to a range of dates, and its text is wrapped wherever its columns end.
    SELECT file_id, locator IS NOT DISTINCT FROM 'page' AS is_printed
    FROM declarations
), records AS MATERIALIZED (
    -- An event is known by its original: the file that is its `home`, and its `place` there.
    SELECT r.file_id, line, r.ordinal, device_id, instant, dialect, is_printed,
           CASE WHEN is_printed THEN replace(logged_description, ' ', '') ELSE logged_description END AS wording,
           is_printed AND r.end_line > line AS crosses_pages,
           coalesce(original_file_id, r.file_id) AS home,
           coalesce(original_ordinal, r.ordinal) AS place,
           [type, nullif(disposition, 'na'), user_id, severity, wording, r.details, hash, media_id,
            CASE WHEN NOT sequence_is_index THEN sequence END] AS fields
    FROM event_records r
    JOIN logs USING (file_id)
    JOIN printings USING (file_id)
    LEFT JOIN event_copies USING (file_id, ordinal)
    WHERE dialect IS DISTINCT FROM 'derived'
      AND file_id IN (SELECT file_id FROM overlapping_files)
), misprints AS (
    -- Two printings of one event, of which one lost a stretch of its text where a page breaks.
    SELECT unnest([cut.file_id, whole.file_id]) AS file_id, unnest([cut.ordinal, whole.ordinal]) AS ordinal
    FROM records cut
    JOIN records whole USING (device_id, instant)
    WHERE cut.crosses_pages
      AND cut.file_id <> whole.file_id
      AND length(cut.wording) < length(whole.wording)
      AND list_bool_or([starts_with(whole.wording, cut.wording[:i]) AND ends_with(whole.wording, cut.wording[i + 1:])
                        FOR i IN range(1, length(cut.wording))])
), periods AS (
    -- A whole export covers up to the time that it was made. A printing covers only up to its last event.
    SELECT file_id, device_id,
           min(instant) AS starts_at,
           CASE WHEN is_printed THEN least(max(instant), generated_at)
                ELSE greatest(max(instant), CASE WHEN status <> 'partial' THEN generated_at END)
           END AS ends_at
    FROM records
    JOIN logs USING (file_id)
    JOIN files USING (file_id)
    GROUP BY file_id, device_id, status, generated_at, is_printed
), file_pairs AS (
    -- Each two files that share events of a device, both ways round.
    SELECT DISTINCT device_id, unnest([file_id, home]) AS file_id, unnest([home, file_id]) AS other_file_id
    FROM records
    WHERE file_id <> home
), error_lists AS (
    -- An export of errors only is a filter, and lacks nothing.
    SELECT file_id
    FROM event_kinds
    JOIN files USING (file_id)
    WHERE path ILIKE '%errors%'
    GROUP BY file_id
    HAVING bool_and(failed)
), lacking AS (
    SELECT r.device_id, other_file_id AS file_id, r.instant,
           [cite(r.file_id, r.line, r.ordinal, 'not in the other file')] AS cited
    FROM records r
    JOIN file_pairs USING (device_id, file_id)
    JOIN periods p ON p.file_id = other_file_id AND p.device_id = r.device_id
    ANTI JOIN records twin ON twin.file_id = other_file_id AND twin.home = r.home AND twin.place = r.place
    ANTI JOIN misprints m ON m.file_id = r.file_id AND m.ordinal = r.ordinal
    WHERE r.instant > p.starts_at
      AND r.instant < p.ends_at
      AND other_file_id NOT IN (FROM error_lists)
), altered AS (
    SELECT r.device_id, r.file_id, r.instant,
           [cite(original.file_id, original.line, original.ordinal),
            cite(r.file_id, r.line, r.ordinal, 'differs')] AS cited
    FROM records r
    JOIN records original ON original.file_id = r.home AND original.ordinal = r.place
    ANTI JOIN misprints m ON m.file_id = r.file_id AND m.ordinal = r.ordinal
    WHERE r.file_id <> r.home
      AND r.fields IS DISTINCT FROM original.fields
      -- Between two dialects, only a field that both fill can differ, and each writes JSON in its own way.
      AND (r.dialect = original.dialect
           OR list_bool_or(list_transform(r.fields, lambda value, i: value <> original.fields[i] AND (
               r.dialect IS NOT DISTINCT FROM original.dialect OR value NOT LIKE '{%}'))))
), faults AS (
    SELECT *, 'lacks' AS fault FROM lacking
    UNION ALL
    SELECT *, 'alters' AS fault FROM altered
)
SELECT device_id AS subject,
       format(CASE fault WHEN 'lacks' THEN '{} lacks {} that another export has.'
                         ELSE '{} and another export differ on {}. The logs do not show which is right.' END,
              path, counted(count(*), 'event')) AS summary,
       count(*) AS count,
       flatten(list(cited ORDER BY instant, cited[1].ordinal)[:20]) AS evidence
FROM faults
JOIN files USING (file_id)
GROUP BY device_id, path, fault
