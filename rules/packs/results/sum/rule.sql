SELECT contest_subject(contest_id, election_number) AS subject,
       coalesce('In ' || contest || ', the', 'The') || ' total for ' || item || ' is given as ' || thousands(stated) || ', and its parts make ' || thousands(parts) || '.' AS summary,
       abs(stated - parts) AS ballots, s.file_id, s.line
FROM stated_sums s JOIN result_sets USING (result_id) LEFT JOIN contest_totals USING (result_id, contest_id)
WHERE stated <> parts
