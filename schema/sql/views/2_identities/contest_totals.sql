-- view contest_totals: One row for each contest of each snapshot.
-- .vote_for: How many a voter may choose. NULL if neither the file nor a definition says.
-- .ballots: The ballots that carried the contest, if the file says.
-- .margin: The gap between the last winner and the first loser. For a measure, the fewest ballots that, added or
--   taken away, would change whether it passes. NULL if unopposed, or if it has no votes or elects nobody.
-- .kind: `candidate`, `measure`, `ranked`, `straight-party` or `statistical`.
-- .winners: How many are elected. One is assumed where nothing says.
-- .threshold: What a measure needs, in the file's words.
-- .votes: The sum of its choices' votes.
-- .undervotes: Undervotes, where the producer counts them.
-- .overvotes: Overvotes, likewise.
-- .blanks: Blank ballots, likewise.
-- .invalid: Invalid votes, likewise.
CREATE OR REPLACE VIEW contest_totals AS
SELECT result_id, contest_id, name AS contest, vote_for, ballots, margin, kind, winners, threshold, total AS votes,
       registered, undervotes, overvotes, blanks, invalid, file_id, line
FROM tt_calc.contests
JOIN (SELECT result_id, file_id FROM tt_calc.result_sets) USING (file_id);
