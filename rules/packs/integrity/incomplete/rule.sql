SELECT path AS subject,
       CASE WHEN status = 'rejected' THEN 'It could not be read: '
            WHEN bool_or(kind = 'cut') THEN 'It could be read only as far as ' || counted(records, 'record') || ': '
            ELSE counted(count(*), 'place') || ' in it could not be read. The first: ' END
       || rtrim(arg_min(message, (kind, line, message)), '.') || '.' AS summary,
       count(*) AS count, min_by(cite(file_id, line), (kind, line, message), 20) AS evidence
FROM problems JOIN files USING (file_id)
WHERE kind IN ('cut', 'unread')
GROUP BY file_id, path, status, records
