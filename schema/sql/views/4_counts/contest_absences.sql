-- view contest_absences: One row for each unit in which a contest of the main election got no vote, though the unit
--   has votes in others. Ballots of that unit cannot touch the contest.
-- .unit_id: The unit's id, or its name if it has none.
CREATE OR REPLACE VIEW contest_absences AS
WITH voted AS MATERIALIZED (
    SELECT contest_id, coalesce(unit_id, unit_name) AS unit_id
    FROM unit_votes
    WHERE result_id IN (SELECT result_id FROM tt_calc.result_sets WHERE is_latest AND election_number = 1)
      AND coalesce(unit_id, unit_name) IS NOT NULL
    GROUP BY ALL
    HAVING bool_or(coalesce(votes > 0, true))
)
SELECT contest_id, unit_id FROM (SELECT DISTINCT contest_id FROM voted), (SELECT DISTINCT unit_id FROM voted)
EXCEPT
FROM voted;
