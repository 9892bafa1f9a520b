-- One row for each file of a results table that was split by unit, or copy of such a file. The parts are one snapshot,
-- which goes by the `whole_id` of one of them.
-- empty without: tt_calc.table_pairs
CREATE TABLE tt_calc.result_parts AS
WITH RECURSIVE outdated AS MATERIALIZED (
    SELECT file_id FROM tt_calc.table_pairs WHERE kind = 'version'
), links AS MATERIALIZED (
    SELECT file_id, other_id, kind
    FROM tt_calc.table_pairs
    WHERE file_id NOT IN (FROM outdated) AND other_id NOT IN (FROM outdated)
), copies AS MATERIALIZED (
    SELECT file_id FROM tt_calc.table_pairs WHERE kind = 'copy'
), reach AS (
    SELECT file_id, file_id AS other_id FROM links
    UNION
    SELECT r.file_id, l.other_id FROM reach r JOIN links l ON l.file_id = r.other_id
)
SELECT r.file_id, arg_min(other_id, rank) AS whole_id
FROM reach r
JOIN tt_calc.files f ON f.file_id = other_id
WHERE r.other_id IN (
    SELECT file_id FROM links WHERE kind = 'part' AND file_id NOT IN (FROM copies) AND other_id NOT IN (FROM copies))
GROUP BY r.file_id;
