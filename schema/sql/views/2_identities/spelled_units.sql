-- One row for each unit of each results file, under the id that its spelling leads to. A definition gives any
-- registration that is missing. The parts of a table give a unit once, under the whole's file, with their own as
-- `part_id`.
-- empty without: tt_raw.result_units
CREATE TABLE tt_calc.spelled_units AS
WITH registrations AS (
    SELECT i.unit_id, max(registered) AS registered
    FROM defined_units u
    JOIN tt_calc.unit_ids i ON i.file_id = u.file_id AND i.given_id = u.unit_id
    GROUP BY ALL
)
SELECT coalesce(whole_id, r.file_id) AS file_id, p.file_id AS part_id, r.line,
       r.unit_id AS given_id, r.unit_name AS given_name, m.unit_id,
       coalesce(r.unit_name, m.unit_name) AS unit_name, coalesce(m.unit_id, r.unit_name) AS unit_key,
       coalesce(r.registered, d.registered) AS registered, r.ballots_cast
FROM tt_raw.result_units r
JOIN tt_calc.unit_spellings m
  ON m.file_id = r.file_id
 AND m.given_id IS NOT DISTINCT FROM r.unit_id
 AND m.given_name IS NOT DISTINCT FROM r.unit_name
LEFT JOIN registrations d ON d.unit_id = m.unit_id
LEFT JOIN tt_calc.result_parts p ON p.file_id = r.file_id
QUALIFY whole_id IS NULL OR r.file_id = first_value(r.file_id) OVER (
    PARTITION BY whole_id, unit_key_of(r.unit_id, r.unit_name)
    ORDER BY r.ballots_cast, r.registered, r.file_id <> whole_id, r.file_id);
