-- view contest_races: One row for each contest that is matched to a race of a definition.
-- .definition_id: The definition's `file_id`.
-- .race_id: The race. Join to `definition_races`.
CREATE OR REPLACE VIEW contest_races AS
SELECT result_id, contest_id, definition_id, race_id
FROM tt_calc.race_links
JOIN tt_calc.result_sets USING (file_id);
