-- view withheld_cells: One row for each figure of votes that a results file masks or leaves empty. Unless the file
--   states the choice's total, its votes in `choice_totals` are a lower bound.
CREATE OR REPLACE VIEW withheld_cells AS FROM tt_raw.result_gaps;
