SELECT device_id AS subject,
       'Its clock was set by ' || some_of(list(DISTINCT '"' || user_id || '"' ORDER BY '"' || user_id || '"')) || ', who is not an administrator.' AS summary,
       count(*) AS count, list(cite(file_id, line, ordinal) ORDER BY step) AS evidence
FROM clock_corrections
WHERE lower(trim(user_id)) NOT IN (SELECT lower(user_id) FROM administrators)
GROUP BY device_id
