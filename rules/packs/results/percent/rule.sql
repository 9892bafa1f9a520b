-- A stated percentage is off by more than one in its last decimal place.
WITH misstated AS (
    SELECT *, 100 * part / whole AS worked_out
    FROM stated_percentages
    WHERE abs(percentage - worked_out) > pow(10, -decimals) + 1e-9
)
SELECT contest_subject(contest_id, election_number) AS subject,
       format('{} percentage for {} is given as {}, and {} of {} is {}.',
              coalesce('In ' || contest || ', the', 'The'), item, percentage::VARCHAR,
              thousands(part), thousands(whole), round(worked_out, 2)::VARCHAR) AS summary,
       m.file_id, m.line
FROM misstated m
JOIN (FROM result_sets WHERE is_whole) USING (result_id)
LEFT JOIN contest_totals USING (result_id, contest_id)
