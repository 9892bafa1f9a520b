-- view contest_units: One row for each unit that had a contest on its ballot, where a snapshot gives votes by unit.
-- .unit_id: The unit's id, or its name if it has none.
CREATE OR REPLACE VIEW contest_units AS
SELECT DISTINCT result_id, contest_id, coalesce(unit_id, unit_name) AS unit_id
FROM unit_votes
WHERE coalesce(unit_id, unit_name) IS NOT NULL;
