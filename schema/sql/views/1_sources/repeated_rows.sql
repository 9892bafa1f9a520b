-- view repeated_rows: One row for each unit, contest and choice that a results file gives more than once.
-- .first_line: The row that `line` repeats.
-- .item: The choice and the unit.
-- .reading: `copy` if the figures are the same and were counted once, `total` if one is the sum of the others and was
--   left out, or `added`.
CREATE OR REPLACE VIEW repeated_rows AS FROM tt_raw.result_repeats;
