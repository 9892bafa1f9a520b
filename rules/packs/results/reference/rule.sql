-- Records of a results file repeat a key, or point to something that the file does not define.
WITH faults AS (
    SELECT file_id, path, fault, line, concat(item, ' ', key_value) AS named_key
    FROM key_faults
    JOIN files USING (file_id)
)
SELECT path AS subject, count(*) AS count,
       CASE WHEN fault = 'stray' THEN 'info' END AS severity,
       format('{} {}: {}.', counted(count(*), 'record'),
              CASE WHEN fault = 'repeated' THEN 'repeated a key' ELSE 'pointed to something undefined' END,
              some_of(list(DISTINCT named_key ORDER BY named_key))) AS summary,
       min_by(cite(file_id, line), line, 10) AS evidence
FROM faults
GROUP BY file_id, path, fault
