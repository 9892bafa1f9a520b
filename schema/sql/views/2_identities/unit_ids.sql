-- One row for each id of a unit in each file, with the case's id for it.
-- empty without: tt_calc.unit_spellings
CREATE TABLE tt_calc.unit_ids AS
SELECT file_id, given_id, min(unit_id) AS unit_id
FROM tt_calc.unit_spellings
WHERE given_id IS NOT NULL
GROUP BY ALL;
