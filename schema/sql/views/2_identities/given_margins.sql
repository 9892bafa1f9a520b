-- One row for each margin that the election file gives, for a contest that reaches beyond these results.
-- empty without: tt_calc.true_margins
CREATE TABLE tt_calc.given_margins AS
SELECT m.file_id, m.line, m.name, m.margin, c.contest_id
FROM tt_calc.true_margins m
LEFT JOIN (
    FROM tt_calc.contests SEMI JOIN (FROM tt_calc.result_sets WHERE is_latest AND election_number = 1) USING (file_id)
) c ON name_key(m.name) IN (name_key(c.name), name_key(c.contest_id));
