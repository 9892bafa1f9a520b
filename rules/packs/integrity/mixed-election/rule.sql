-- A log names another election than most logs do. Letter case is ignored.
WITH usual_election AS (
    -- Between elections that as many files name, take the one with more records.
    SELECT min(election_id) AS usual_id, count(*) AS usual_files
    FROM logs
    JOIN files USING (file_id)
    WHERE election_id IS NOT NULL
    GROUP BY lower(election_id)
    ORDER BY usual_files DESC, sum(records) DESC, usual_id
    LIMIT 1
), strays AS (
    FROM logs
    JOIN files USING (file_id)
    CROSS JOIN usual_election
    WHERE lower(election_id) <> lower(usual_id)
)
SELECT path AS subject,
       format('It names the election "{}", where {} named "{}".',
              election_id, counted(usual_files, 'other file'), usual_id) AS summary,
       file_id,
       election_line AS line
FROM strays
