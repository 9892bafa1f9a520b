-- A log gives no id for its device, or only a placeholder, or its format has no place for one.
WITH cut_files AS (
    -- The id may have been in the part that is lost, which is left to integrity.incomplete.
    SELECT file_id
    FROM problems
    WHERE kind = 'cut'
), parts AS (
    SELECT path, file_id, line, device_id, device_is_assumed,
           device_id IS NULL AND file_id NOT IN (SELECT file_id FROM cut_files) AS lacks_id,
           -- A single "X" may be a real name, where "XXXX" is not.
           lower(device_id) <> 'x' AND regexp_full_match(lower(device_id),
               'unknown|none|null|nil|n/?a|tbd|todo|default|undefined|unset|not ?set|string'
               || '|device([ _-]?id)?|serial([ _-]?number)?|[-0?x*._ ]+') AS has_placeholder
    FROM log_parts
    JOIN logs USING (file_id)
    JOIN files USING (file_id)
    -- A format that has met no real file may name its device in words that we do not know.
    WHERE NOT (device_is_assumed AND is_unproven)
), unidentified AS (
    FROM parts
    WHERE device_is_assumed OR lacks_id OR has_placeholder
)
SELECT path AS subject,
       CASE WHEN device_is_assumed THEN 'The format does not say which computer wrote it.'
            WHEN device_id IS NULL THEN 'A device has no id.'
            ELSE format('A device gives its id as "{}".', device_id) END AS summary,
       CASE WHEN device_is_assumed AND has_fixed_form(unidentified.file_id) THEN 'info' END AS severity,
       device_is_assumed AS of_format,
       file_id, line
FROM unidentified
