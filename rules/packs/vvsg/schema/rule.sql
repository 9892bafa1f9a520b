SELECT path AS subject,
       'It breaks its schema in ' || counted(count(*), 'place') || '. The first: ' || arg_min(message, (line, message)) AS summary,
       count(*) AS count, min_by(cite(file_id, line, note := message), (line, message), 20) AS evidence
FROM problems JOIN files USING (file_id)
WHERE kind = 'violation'
GROUP BY file_id, path
