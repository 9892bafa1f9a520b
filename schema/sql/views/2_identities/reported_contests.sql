-- view reported_contests: One row for each contest of the results that reports use for the main election.
-- .vote_for: How many a voter may choose.
-- .margin: As in `contest_totals`. A county's file holds just its share of a wider contest.
-- .true_margin: The margin of the whole contest, if the election file gives it.
CREATE OR REPLACE VIEW reported_contests AS
SELECT result_id, contest_id, contest, vote_for, margin, votes, file_id, line, true_margin
FROM contest_totals
LEFT JOIN (SELECT contest_id, min(margin) AS true_margin FROM tt_calc.given_margins GROUP BY ALL) USING (contest_id)
WHERE result_id IN (SELECT result_id FROM tt_calc.result_sets WHERE is_latest AND election_number = 1);
