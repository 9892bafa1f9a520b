-- A results file masks figures of votes, or leaves them empty.
WITH gaps AS (
    SELECT file_id, count(*) AS cells, min(line) AS line, list(DISTINCT contest_id ORDER BY contest_id) AS contests,
           min_by(cite(file_id, line), line, 10) AS evidence
    FROM withheld_cells
    GROUP BY ALL
)
SELECT path AS subject, cells AS count, evidence,
       format('It has {} with no figure, from line {} on. Totals added up from the rest are lower bounds in {}.',
              counted(cells, 'row'), line, some_of(contests)) AS summary
FROM gaps
JOIN files USING (file_id)
