-- view check_ins: One row for each count of voters checked in: a row of a table, or failing any a poll book's log.
-- .unit_id: The unit, as `reconciliation` has it. NULL if it is none of those.
-- .voters: Check-ins, less those that were cancelled.
--
-- A table of counts comes before the poll books' own logs, of which the case may have only some.
-- hides: given, is_from_log
-- empty without: tt_raw.check_ins or tt_calc.meanings WHERE meaning LIKE 'check_in%'
CREATE TABLE tt_calc.check_ins AS
WITH tables AS (
    SELECT c.file_id, c.line, coalesce(by_id.unit_key, by_name.unit_key) AS unit_key,
           coalesce(unit_id, unit_name) AS given, voters, rank
    FROM tt_raw.check_ins c
    JOIN tt_calc.files USING (file_id)
    LEFT JOIN tt_calc.unit_aliases by_id ON by_id.alias = name_key(id_key(unit_id))
    LEFT JOIN tt_calc.unit_aliases by_name ON by_name.alias = name_key(id_key(unit_name))
    QUALIFY rank = max(rank) OVER (PARTITION BY coalesce(by_id.unit_key, by_name.unit_key, name_key(given)))
), poll_books AS (
    SELECT d.file_id, d.line, p.unit_id,
           count(*) FILTER (meaning = 'check_in') - count(*) FILTER (meaning = 'check_in_cancelled') AS voters
    FROM tt_calc.milestones m
    JOIN tt_calc.logged_devices d USING (device_id)
    JOIN tt_calc.placements p USING (device_id)
    WHERE meaning IN ('check_in', 'check_in_cancelled') AND NOT is_test
    GROUP BY device_id, d.file_id, d.line, p.unit_id
)
SELECT file_id, line, unit_key AS unit_id, voters, given, false AS is_from_log FROM tables
UNION ALL
SELECT file_id, line, unit_id, voters, unit_id, true FROM poll_books WHERE NOT EXISTS (FROM tables);
