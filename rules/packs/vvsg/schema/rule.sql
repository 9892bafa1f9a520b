-- A file is not valid under the schema of its format.
WITH invalid_files AS (
    SELECT path,
           count(*) AS places,
           arg_min(message, (line, message)) AS first_violation,
           min_by(cite(file_id, line, note := message), (line, message), 20) AS evidence
    FROM problems
    JOIN files USING (file_id)
    WHERE kind = 'violation' AND file_id IN (SELECT file_id FROM declarations WHERE has_schema)
    GROUP BY file_id, path
)
SELECT path AS subject,
       format('It breaks its schema in {}. The first: {}', counted(places, 'place'), first_violation) AS summary,
       places AS count,
       evidence
FROM invalid_files
