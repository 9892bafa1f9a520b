-- view stakes: One row: the ballots that high and medium findings touch in the whole case, each once.
-- .most_ballots: The largest count of ballots in the case, which neither figure can exceed. NULL if it has none.
-- .ballots_in_question: Those of findings that bear on a count.
-- .ballots_affected: Those of findings that bear on procedure. No count of them is shown to be wrong.
CREATE OR REPLACE VIEW stakes AS
WITH touched AS (
    SELECT bearing, sum(ballots) AS ballots FROM unit_stakes GROUP BY bearing
    UNION ALL
    SELECT bearing, ballots FROM tt_calc.other_stakes
), totals AS (
    SELECT logged + unlogged_uploads AS ballots FROM tt_calc.case_balance
    UNION ALL SELECT ballots_cast FROM tt_calc.result_sets
    UNION ALL SELECT sum(accepted) FROM tt_raw.gems_batches
    UNION ALL SELECT sum(ballots) FROM ballot_images
    UNION ALL SELECT ballots FROM tt_calc.counts WHERE level = 'case'
), largest AS (
    SELECT coalesce(max(ballots) FILTER (bearing = 'count'), 0) AS on_count,
           coalesce(max(ballots) FILTER (bearing = 'procedure'), 0) AS on_procedure
    FROM touched
)
SELECT most_ballots, least(on_count, most_ballots)::BIGINT AS ballots_in_question,
       least(on_procedure, most_ballots)::BIGINT AS ballots_affected
FROM largest, (SELECT nullif(max(ballots), 0)::BIGINT AS most_ballots FROM totals);
