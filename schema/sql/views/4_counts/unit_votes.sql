-- view unit_votes: One row for each part of a choice's votes that a file gives: by unit, counting group or party line.
--   The parts of a choice do not overlap.
-- .unit_name: The unit. NULL for the whole jurisdiction.
-- .party: The party line, where the file divides votes so.
CREATE OR REPLACE VIEW unit_votes AS
SELECT s.result_id, v.contest_id, k.name AS contest, c.name AS choice, v.choice_id, v.party, u.unit_id, u.unit_name,
       counting_group, v.votes, coalesce(v.part_id, v.file_id) AS file_id, v.line
FROM tt_calc.whole_votes v
JOIN (SELECT result_id, file_id FROM tt_calc.result_sets) s USING (file_id)
LEFT JOIN tt_calc.choices c USING (file_id, contest_id, choice_id)
LEFT JOIN tt_calc.contests k USING (file_id, contest_id)
LEFT JOIN tt_calc.result_units u
  ON u.file_id = v.file_id
 AND u.given_id IS NOT DISTINCT FROM v.unit_id
 AND u.given_name IS NOT DISTINCT FROM v.unit_name;
