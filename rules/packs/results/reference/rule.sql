SELECT path AS subject,
       counted(count(*), 'record') || CASE WHEN fault = 'repeated' THEN ' repeated a key: ' ELSE ' pointed to something undefined: ' END
       || some_of(list(DISTINCT concat(item, ' ', key_value) ORDER BY concat(item, ' ', key_value))) || '.' AS summary,
       CASE WHEN fault = 'stray' THEN 'info' END AS severity, count(*) AS count, min_by(cite(file_id, line), line, 10) AS evidence
FROM key_faults JOIN files USING (file_id)
GROUP BY file_id, path, fault
