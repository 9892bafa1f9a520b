WITH snapshots AS (
    SELECT result_id, election_number, lag(result_id) OVER series AS previous
    FROM result_sets JOIN files USING (file_id) WHERE is_whole
    WINDOW series AS (PARTITION BY election_number, format ORDER BY result_id)
    QUALIFY coalesce(as_of > lag(as_of) OVER series, true) AND NOT coalesce(lag(clock) OVER series < election_date AND clock >= election_date, false)
)
SELECT contest_subject(b.contest_id, election_number) AS subject,
       'In ' || b.contest || ', ' || b.choice || ' fell from ' || thousands(a.votes) || ' to ' || counted(b.votes, 'vote') || '.' AS summary,
       a.votes - b.votes AS ballots, [cite(a.file_id, a.line, note := 'before'), cite(b.file_id, b.line, note := 'after')] AS evidence
FROM snapshots s JOIN choice_totals b USING (result_id)
JOIN choice_totals a ON a.result_id = previous AND a.contest_id = b.contest_id AND a.choice_id = b.choice_id
WHERE b.votes < a.votes
