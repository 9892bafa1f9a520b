SELECT contest_subject(contest_id, election_number) AS subject,
       coalesce('In ' || contest || ', the', 'The') || ' percentage for ' || item || ' is given as ' || percentage || ', and ' || thousands(part) || ' of '
       || thousands(whole) || ' is ' || round(100 * part / whole, 2) || '.' AS summary, p.file_id, p.line
FROM stated_percentages p JOIN result_sets USING (result_id) LEFT JOIN contest_totals USING (result_id, contest_id)
WHERE abs(percentage - 100 * part / whole) > pow(10, -decimals) + 1e-9
