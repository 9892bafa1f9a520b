-- A log names another election than most logs do. Letter case is ignored, and a copy is no further log.
WITH copies AS (
    SELECT file_id
    FROM event_copies
    JOIN files USING (file_id)
    JOIN logs own USING (file_id)
    JOIN (SELECT file_id AS original_file_id, election_id FROM logs) original USING (original_file_id)
    WHERE lower(own.election_id) = lower(original.election_id)
    GROUP BY file_id, records
    HAVING count(*) >= records
), namings AS MATERIALIZED (
    SELECT file_id, election_id, election_line AS line, NULL AS model
    FROM logs
    WHERE election_id IS NOT NULL AND file_id NOT IN (SELECT file_id FROM device_facts WHERE name = 'election')
      AND file_id NOT IN (FROM copies)
    UNION ALL
    -- A name that a device last stated is in its vendor's words, so it is compared only within the model.
    SELECT arg_max(f.file_id, (step, ordinal)), arg_max(value, (step, ordinal)), arg_max(f.line, (step, ordinal)),
           coalesce(model, '')
    FROM device_facts f
    JOIN devices USING (device_id)
    WHERE name = 'election' AND value IS NOT NULL
    GROUP BY device_id, model
), usual_elections AS (
    -- Between elections that as many files name, take the one with more records.
    SELECT model, min(election_id) AS usual_id, count(*) AS usual_files
    FROM namings
    JOIN files USING (file_id)
    GROUP BY model, lower(election_id)
    QUALIFY row_number() OVER (PARTITION BY model ORDER BY usual_files DESC, sum(records) DESC, usual_id) = 1
)
SELECT path AS subject,
       format('It names the election "{}", where {} named "{}".',
              election_id, counted(usual_files, 'other file'), usual_id) AS summary,
       file_id, line
FROM namings n
JOIN files USING (file_id)
JOIN usual_elections u ON u.model IS NOT DISTINCT FROM n.model
WHERE lower(election_id) <> lower(usual_id)
