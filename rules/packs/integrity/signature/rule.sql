-- A file's signature is broken, could not be checked, or is by a key that was not given as trusted.
WITH untrusted AS (
    SELECT path, file_id, line, s.status, signer, detail,
           EXISTS (FROM files WHERE format = 'trust') AS were_keys_given
    FROM signatures s
    JOIN files USING (file_id)
    WHERE s.status <> 'trusted'
)
SELECT path AS subject,
       CASE status WHEN 'broken' THEN format('Its signature is broken: {}.', detail)
                   WHEN 'unsupported' THEN format('Its signature could not be checked: {}.', detail)
                   ELSE format('Its signer{} is not known: {}.', coalesce(', ' || signer || ',', ''), detail)
       END AS summary,
       CASE WHEN status = 'broken' THEN 'high'
            WHEN status = 'unsupported' THEN 'low'
            WHEN were_keys_given THEN 'medium'
            ELSE 'info' END AS severity,
       file_id, line
FROM untrusted
