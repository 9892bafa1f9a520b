-- A results file gives the same unit, contest and choice more than once.
WITH repeats AS (
    SELECT file_id, reading, count(*) AS keys, min(line) AS line, arg_min(first_line, line) AS first_line,
           arg_min(concat_ws(': ', contest_id, item), line) AS example,
           min_by(cite(file_id, line), line, 10) AS evidence
    FROM repeated_rows
    GROUP BY ALL
)
SELECT path AS subject, keys AS count, evidence,
       CASE reading WHEN 'total' THEN 'info' WHEN 'added' THEN 'low' END AS severity,
       format('It gives {} more than once. Line {} repeats line {} ({}). {}',
              counted(keys, 'figure'), line, first_line, example,
              CASE reading WHEN 'copy' THEN 'The rows agree, and were counted once.'
                           WHEN 'total' THEN 'One row is the sum of the others, and was left out.'
                           ELSE 'The rows were added together.' END) AS summary
FROM repeats
JOIN files USING (file_id)
