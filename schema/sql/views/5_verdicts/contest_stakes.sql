-- view contest_stakes: One row for each contest of each election's latest results, with its ballots in question. Only
--   those of units where the contest got votes count.
-- .margin: The margin in these results, which may be only a share of the contest.
-- .true_margin: The margin of the whole contest, if the election file gives it.
-- .ballots_in_question: The ballots.
-- .is_within_reach: They are at least the true margin, or failing that the margin in these results.
CREATE OR REPLACE VIEW contest_stakes AS
WITH in_question AS MATERIALIZED (
    FROM unit_stakes WHERE bearing = 'count'
), pooled AS (
    SELECT unit_key AS unit_id FROM tt_calc.unit_balances WHERE is_pooled AND is_reported
), absences AS MATERIALIZED (
    FROM contest_absences WHERE unit_id IN (SELECT unit_id FROM in_question UNION FROM pooled)
), out_of_reach AS (
    SELECT contest_id, ballots FROM absences JOIN in_question USING (unit_id)
    UNION ALL
    SELECT contest_id, (SELECT ballots FROM in_question WHERE unit_id IS NULL)
    FROM absences SEMI JOIN pooled USING (unit_id)
    GROUP BY contest_id
    HAVING count(*) = (SELECT count(*) FROM pooled) AND (SELECT unexplained >= 0 FROM tt_calc.unit_pool)
), of_units AS (
    SELECT result_id, contest_id, true_margin,
           greatest((SELECT coalesce(sum(ballots), 0) FROM in_question) - coalesce(sum(o.ballots), 0),
                    (SELECT ballots FROM tt_calc.other_stakes WHERE bearing = 'count' AND contest_subject IS NULL))
               AS ballots
    FROM reported_contests
    LEFT JOIN out_of_reach o USING (contest_id)
    GROUP BY result_id, contest_id, true_margin
)
SELECT result_id, contest_id, contest, margin, true_margin,
       least(greatest(0, u.ballots, own.ballots), most_ballots)::BIGINT AS ballots_in_question,
       coalesce(ballots_in_question > 0 AND coalesce(true_margin, margin) <= ballots_in_question, false)
           AS is_within_reach
FROM contest_totals
CROSS JOIN (SELECT most_ballots FROM stakes)
JOIN tt_calc.result_sets USING (result_id)
LEFT JOIN of_units u USING (result_id, contest_id)
LEFT JOIN tt_calc.other_stakes own
       ON own.bearing = 'count' AND own.contest_subject = contest_subject(contest_id, election_number)
WHERE is_latest;
