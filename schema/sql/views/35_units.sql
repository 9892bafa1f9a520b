-- Reporting units, matched across files that spell them differently.

-- Every spelling of a unit, by the file that has it.
CREATE TABLE tt_calc.unit_matches AS
WITH mentions AS (
    -- The lower its source, the more a spelling is trusted.
    SELECT file_id, line, coalesce(unit_id, unit_name) AS unit_id, unit_name, 1 AS source FROM tt_raw.inventory
    UNION ALL SELECT file_id, NULL, unit_id, NULL, 2 FROM tt_raw.tabulation
    UNION ALL SELECT file_id, line, unit_id, unit_name, 3 FROM tt_raw.manual_changes
    UNION ALL SELECT file_id, line, unit_id, unit_name, 4 FROM tt_raw.image_counts
    UNION ALL SELECT file_id, line, unit_id, unit_name, 5 FROM defined_units
    UNION ALL SELECT file_id, line, unit_id, unit_name, 6 FROM tt_raw.result_units
), spellings AS MATERIALIZED (
    SELECT file_id, unit_id AS given_id, unit_name AS given_name, source, rank, min(line) AS line
    FROM mentions
    JOIN tt_calc.files USING (file_id)
    WHERE unit_id IS NOT NULL OR unit_name IS NOT NULL
    GROUP BY ALL
), ambiguous_keys AS (
    -- 9 is 0009 with its zeros lost, unless some file, or sheet of a workbook, uses both.
    SELECT id_key(given_id) AS key
    FROM spellings
    WHERE given_id IS NOT NULL
    GROUP BY file_id, source, key
    HAVING count(DISTINCT given_id) > 1
), keyed_spellings AS (
    SELECT *, CASE WHEN id_key(given_id) IN (FROM ambiguous_keys) THEN '=' || given_id ELSE id_key(given_id) END AS key
    FROM spellings
), known_units AS MATERIALIZED (
    SELECT key, arg_min(given_id, (-length(given_id), source, rank)) AS unit_id,
           arg_min(given_name, (source, rank, line, given_name)) AS unit_name, min(source) AS source
    FROM keyed_spellings
    WHERE key IS NOT NULL
    GROUP BY key
), possible_aliases AS (
    SELECT *,
           unnest([name_key(unit_name), name_key(unit_id || unit_name), name_key(key), name_key(unit_id)])
               AS alias,
           unnest([1, 2, 3, 3]) AS strength
    FROM known_units
), aliases AS (
    -- A name counts where it singles out one unit. Results may give an id as the name, or both together.
    SELECT alias, min(unit_id) AS unit_id, min(unit_name) AS unit_name, min(source) AS source
    FROM possible_aliases
    WHERE alias IS NOT NULL
    GROUP BY alias, source = 6, strength
    HAVING count(DISTINCT unit_id) = 1
    QUALIFY row_number() OVER (PARTITION BY alias ORDER BY source = 6, strength) = 1
), matches AS (
    SELECT g.*, k.unit_id AS id_unit, k.unit_name AS id_name, a.unit_id AS name_unit, a.unit_name AS name_name,
           a.unit_id IS NOT NULL AND (k.unit_id IS NULL OR k.source = 6 AND a.source < 6) AS by_name
    FROM keyed_spellings g
    LEFT JOIN known_units k USING (key)
    LEFT JOIN aliases a ON a.alias = name_key(id_key(g.given_name))
)
SELECT file_id, given_id, given_name,
       CASE WHEN by_name THEN name_unit ELSE id_unit END AS unit_id,
       coalesce(CASE WHEN by_name THEN name_name ELSE id_name END, given_name) AS unit_name
FROM matches
GROUP BY ALL;

-- The same by id alone, for the files whose units always have one.
CREATE TABLE tt_calc.unit_ids AS
SELECT file_id, given_id, min(unit_id) AS unit_id
FROM tt_calc.unit_matches
WHERE given_id IS NOT NULL
GROUP BY ALL;

-- view units: One row for each reporting unit that any file gives an id to. Files are matched by id, else by name
--   without regard to case or spacing. An id that has lost its leading zeros matches where that is unambiguous.
CREATE OR REPLACE VIEW units AS
SELECT unit_id, min(unit_name) AS unit_name FROM tt_calc.unit_matches WHERE unit_id IS NOT NULL GROUP BY ALL;
