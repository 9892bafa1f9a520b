SELECT path AS subject,
       CASE s.status WHEN 'broken' THEN 'Its signature is broken: ' WHEN 'unsupported' THEN 'Its signature could not be checked: '
           ELSE 'Its signer' || coalesce(', ' || signer || ',', '') || ' is not known: ' END || detail || '.' AS summary,
       CASE s.status WHEN 'broken' THEN 'high' WHEN 'unsupported' THEN 'low'
           ELSE CASE WHEN EXISTS (FROM files WHERE format = 'trust') THEN 'medium' ELSE 'info' END END AS severity,
       file_id, line
FROM signatures s JOIN files USING (file_id)
WHERE s.status <> 'trusted'
