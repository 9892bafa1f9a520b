-- view units: One row for each reporting unit that any file gives an id to. Files are matched by id, else by name
--   without regard to case or spacing. An id that has lost its leading zeros matches where that is unambiguous.
-- empty without: tt_calc.unit_spellings
CREATE TABLE tt_calc.units AS
WITH spellings AS (
    -- A unit that only the results name has its name for an id, once something is placed in it.
    SELECT coalesce(log_unit, s.unit_id, f.unit_id) AS unit_id, unit_name
    FROM tt_calc.unit_spellings s
    LEFT JOIN tt_calc.unit_links ON result_key = coalesce(s.unit_id, unit_name) AND NOT is_tied
    LEFT JOIN tt_calc.unit_figures f ON f.unit_id = unit_name AND is_placed_by_count
)
SELECT unit_id, min(unit_name) AS unit_name FROM spellings WHERE unit_id IS NOT NULL GROUP BY ALL;
