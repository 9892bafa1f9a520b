-- view check_ins: One row for each count of voters checked in: a row of a table, or failing any a poll book's log. What
--   two tables both hold is here once.
-- .unit_id: The unit, as `reconciliation` has it. NULL if it is none of those.
-- .voters: Check-ins, less those that were cancelled.
--
-- A table of counts comes before the poll books' own logs, of which the case may have only some.
-- hides: given, is_from_log
-- empty without: tt_raw.check_ins or tt_calc.poll_books
CREATE TABLE tt_calc.check_ins AS
SELECT file_id, line, unit_id, voters, given, false AS is_from_log FROM tt_calc.check_in_tables WHERE is_counted
UNION ALL
SELECT file_id, line, unit_id, voters, unit_id, true
FROM tt_calc.poll_books
WHERE NOT EXISTS (FROM tt_calc.check_in_tables);
