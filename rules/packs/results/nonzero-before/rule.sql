-- A report that is dated before election day already holds votes.
WITH early_reports AS (
    SELECT s.file_id, path, clock, sum(votes) AS total, min(c.line) FILTER (votes > 0) AS line
    FROM result_sets s
    JOIN choice_totals c USING (result_id)
    JOIN files f ON f.file_id = s.file_id
    CROSS JOIN election_day e
    WHERE clock < coalesce(election_date, CASE WHEN e.is_clear THEN e.day END)
    GROUP BY s.file_id, path, clock
)
SELECT path AS subject,
       format('It is dated {}, before election day, and has {}. It may be a test.',
              show_time(clock), counted(total, 'vote')) AS summary,
       file_id, line
FROM early_reports
WHERE total > 0
