-- A clock set names a user who is not an administrator.
WITH by_others AS (
    SELECT *, '"' || user_id || '"' AS setter
    FROM clock_corrections
    WHERE NOT is_placeholder(user_id)
      AND lower(trim(user_id, E' \t\r\n')) NOT IN (SELECT lower(user_id) FROM administrators)
)
SELECT device_id AS subject,
       format('Its clock was set by {}, whom the election file does not list as an administrator.',
              some_of(list(DISTINCT setter ORDER BY setter))) AS summary,
       count(*) AS count,
       list(cite(file_id, line, ordinal) ORDER BY step) AS evidence
FROM by_others
GROUP BY device_id
