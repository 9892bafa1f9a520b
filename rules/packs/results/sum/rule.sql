-- A stated total is not the sum of its parts. Where we could not read a file whole, the parts may be what we lack.
SELECT contest_subject(contest_id, election_number) AS subject, abs(stated - parts) AS ballots,
       format('{} total for {} is given as {}, and its parts make {}.',
              coalesce('In ' || contest || ', the', 'The'), item, thousands(stated), thousands(parts)) AS summary,
       s.file_id, s.line
FROM stated_sums s
JOIN result_sets USING (result_id)
LEFT JOIN contest_totals USING (result_id, contest_id)
WHERE stated <> parts AND is_whole
