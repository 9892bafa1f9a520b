-- A choice has fewer votes than it had in the report before.
WITH successions AS (
    -- Reports of the same moment are not compared, nor is one from before election day with one from then on.
    SELECT result_id, election_number, lag(result_id) OVER series AS previous
    FROM result_sets
    JOIN files USING (file_id)
    WHERE is_whole
    WINDOW series AS (PARTITION BY election_number, format ORDER BY result_id)
    QUALIFY coalesce(as_of > lag(as_of) OVER series, true)
        AND NOT coalesce(lag(clock) OVER series < election_date AND clock >= election_date, false)
), falls AS (
    SELECT later.*, election_number, earlier.votes AS earlier_votes,
           cite(earlier.file_id, earlier.line, note := 'before') AS earlier_place
    FROM successions
    JOIN choice_totals later USING (result_id)
    JOIN choice_totals earlier
      ON earlier.result_id = previous AND earlier.contest_id = later.contest_id AND earlier.choice_id = later.choice_id
    WHERE later.votes < earlier.votes
)
SELECT contest_subject(contest_id, election_number) AS subject, earlier_votes - votes AS ballots,
       format('In {}, {} fell from {} to {}.',
              contest, choice, thousands(earlier_votes), counted(votes, 'vote')) AS summary,
       [earlier_place, cite(file_id, line, note := 'after')] AS evidence
FROM falls
