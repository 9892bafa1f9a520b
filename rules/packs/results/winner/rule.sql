-- A choice is shown as winning with fewer votes than one that is shown as losing.
WITH outcomes AS (
    -- Each contest's weakest winner and strongest loser.
    SELECT result_id, contest_id,
           min({'votes': votes, 'choice': choice, 'line': line}) FILTER (outcome <> 'lost') AS winner,
           max({'votes': votes, 'choice': choice, 'line': line}) FILTER (outcome = 'lost') AS loser
    FROM choice_totals
    WHERE NOT is_write_in AND votes IS NOT NULL
    GROUP BY result_id, contest_id
), upsets AS (
    -- A measure with a threshold can rightly fail with the most votes.
    SELECT contest_id, election_number, contest, winner, loser, c.file_id
    FROM outcomes
    JOIN contest_totals c USING (result_id, contest_id)
    JOIN result_sets USING (result_id)
    WHERE loser.votes > winner.votes AND is_whole
      AND (kind = 'candidate' OR kind = 'measure' AND threshold IS NULL)
)
SELECT contest_subject(contest_id, election_number) AS subject,
       format('In {}, {} is shown as winning with {}, and {} as losing with {}. That is no fault if the contest '
              || 'is ranked, or reaches beyond these results.',
              contest, winner.choice, counted(winner.votes, 'vote'), loser.choice, thousands(loser.votes)) AS summary,
       [cite(file_id, winner.line), cite(file_id, loser.line)] AS evidence
FROM upsets
