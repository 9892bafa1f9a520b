-- view choice_totals: One row for each choice of each snapshot, for the whole jurisdiction. A candidate's party lines
--   are added together.
-- .is_write_in: It is a pool of write-in votes, and not one person.
-- .outcome: `won`, `tied` or `lost`, if the file says.
CREATE OR REPLACE VIEW choice_totals AS
SELECT result_id, contest_id, k.name AS contest, c.name AS choice, party, c.votes, choice_id, is_write_in, outcome,
       file_id, c.line
FROM tt_calc.choices c
LEFT JOIN tt_calc.contests k USING (file_id, contest_id)
JOIN (SELECT result_id, file_id FROM tt_calc.result_sets) USING (file_id);
