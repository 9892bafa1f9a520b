WITH usual AS (
    SELECT min(election_id) AS id, count(*) AS files FROM logs JOIN files USING (file_id) WHERE election_id IS NOT NULL
    GROUP BY lower(election_id) ORDER BY files DESC, sum(records) DESC, id LIMIT 1
)
SELECT path AS subject, 'It names the election "' || election_id || '", where ' || counted(files, 'other file') || ' named "' || id || '".' AS summary,
       file_id, election_line AS line
FROM logs JOIN files USING (file_id), usual
WHERE lower(election_id) <> lower(id)
