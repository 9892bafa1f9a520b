WITH flags AS (
    SELECT result_id, contest_id, min({'votes': votes, 'choice': choice, 'line': line}) FILTER (outcome <> 'lost') AS winner,
           max({'votes': votes, 'choice': choice, 'line': line}) FILTER (outcome = 'lost') AS loser
    FROM choice_totals WHERE NOT is_write_in AND votes IS NOT NULL GROUP BY ALL
)
SELECT contest_subject(contest_id, election_number) AS subject,
       'In ' || contest || ', ' || winner.choice || ' is shown as winning with ' || counted(winner.votes, 'vote') || ', and '
       || loser.choice || ' as losing with ' || thousands(loser.votes) || '.' AS summary,
       [cite(c.file_id, winner.line), cite(c.file_id, loser.line)] AS evidence
FROM flags JOIN contest_totals c USING (result_id, contest_id) JOIN result_sets USING (result_id)
WHERE loser.votes > winner.votes AND (kind = 'candidate' OR kind = 'measure' AND threshold IS NULL)
