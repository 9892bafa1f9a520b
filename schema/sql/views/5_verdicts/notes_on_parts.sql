-- One row for each part of a results table, and each unit on which two parts differ.
-- empty without: tt_calc.result_parts
CREATE TABLE tt_calc.notes_on_parts AS
SELECT p.file_id, NULL::INTEGER AS line,
       format('this and {} are taken for parts of one table of results: their units are added, each once, and totals '
              || 'that they state are not checked', some_of(list(path ORDER BY path))) AS message
FROM tt_calc.result_parts p
JOIN tt_calc.result_parts other USING (whole_id)
JOIN tt_calc.files f ON f.file_id = other.file_id
WHERE p.file_id <> other.file_id
GROUP BY p.file_id
UNION ALL
SELECT r.file_id, min(line),
       format('{} and {} differ on {} of {}; the lower is used, and the results are taken to be incomplete',
              own.path, other.path, counted(count(*), 'figure'), min(unit_name))
FROM tt_calc.part_repeats r
JOIN tt_calc.files own USING (file_id)
JOIN tt_calc.files other ON other.file_id = other_id
WHERE figure <> other_figure
GROUP BY r.file_id, own.path, other.path, unit;
