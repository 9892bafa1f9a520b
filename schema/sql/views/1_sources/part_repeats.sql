-- One row for each figure of a part of a results table that is not counted, because another part gives it. Of two that
-- differ the lower counts, as a bound. A masked one yields to none, so that the whole shows no more than its parts.
-- empty without: tt_calc.result_parts
CREATE TABLE tt_calc.part_repeats AS
SELECT t.*, whole_id, first_value(file_id) OVER same AS other_id, first_value(figure) OVER same AS other_figure
FROM tt_calc.table_figures t
JOIN tt_calc.result_parts USING (file_id)
JOIN tt_calc.files USING (file_id)
WINDOW same AS (PARTITION BY whole_id, unit, item ORDER BY figure NULLS FIRST, file_id <> whole_id, rank)
QUALIFY file_id <> other_id;
