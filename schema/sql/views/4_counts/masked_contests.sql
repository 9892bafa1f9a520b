-- view masked_contests: One row for each contest of each results file whose totals leave out figures that the file
--   masks or leaves empty. Those totals are lower bounds.
-- .most_masked: The ballots of the units with such figures, and so the most that a choice can lack. NULL if not known.
--
-- A file that states totals above the figures that it shows has counted the masked ones, and its totals are exact.
-- empty without: tt_raw.result_gaps or tt_raw.result_votes WHERE votes IS NULL
CREATE TABLE tt_calc.masked_contests AS
WITH cells AS MATERIALIZED (
    SELECT result_id, file_id, contest_id, choice_id, unit_id, unit_name FROM unit_votes WHERE votes IS NULL
    UNION
    SELECT s.result_id, g.file_id, g.contest_id, g.choice_id, unit_id, unit_name
    FROM tt_raw.result_gaps g
    LEFT JOIN tt_calc.result_parts USING (file_id)
    JOIN (SELECT result_id, file_id AS set_id FROM tt_calc.result_sets) s ON set_id = coalesce(whole_id, g.file_id)
    LEFT JOIN unit_votes USING (file_id, contest_id, choice_id, line)
), shown AS (
    SELECT file_id, contest_id, choice_id, sum(votes) AS shown FROM tt_raw.result_votes GROUP BY ALL
), bounded AS (
    SELECT result_id, contest_id
    FROM (SELECT DISTINCT result_id, file_id, contest_id, choice_id FROM cells)
    LEFT JOIN tt_calc.choices USING (file_id, contest_id, choice_id)
    LEFT JOIN shown USING (file_id, contest_id, choice_id)
    GROUP BY ALL
    HAVING (count(stated) = count(*) AND bool_or(stated > coalesce(shown, 0))) IS NOT TRUE
)
SELECT m.result_id, contest_id,
       CASE WHEN count(ballots_cast) = count(*) THEN sum(ballots_cast)::BIGINT END AS most_masked
FROM (SELECT DISTINCT result_id, contest_id, unit_id, unit_name FROM cells) m
SEMI JOIN bounded USING (result_id, contest_id)
LEFT JOIN unit_totals u
  ON u.result_id = m.result_id AND coalesce(u.unit_id, u.unit_name) = coalesce(m.unit_id, m.unit_name)
GROUP BY ALL;
