SELECT path AS subject,
       CASE WHEN device_is_assumed THEN 'The format does not say which computer wrote it.'
            WHEN device_id IS NULL THEN 'A device has no id.'
            ELSE 'A device gives its id as "' || device_id || '".' END AS summary,
       file_id, line
FROM log_parts JOIN logs USING (file_id) JOIN files USING (file_id)
WHERE device_is_assumed
   OR device_id IS NULL AND file_id NOT IN (SELECT file_id FROM problems WHERE kind = 'cut')
   OR regexp_full_match(lower(device_id), 'unknown|none|null|nil|n/?a|tbd|todo|default|undefined|unset|not ?set|string|device([ _-]?id)?|serial([ _-]?number)?|[-0?x*._ ]+')
      AND lower(device_id) <> 'x'
