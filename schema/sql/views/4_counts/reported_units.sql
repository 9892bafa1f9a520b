-- One row for each unit of the results that are reconciled. One is central if its ballots are counted at the election
-- office, so that no polling place's log is to be expected. An election file that lists any lists them all.
-- empty without: tt_raw.result_units
CREATE TABLE tt_calc.reported_units AS
WITH reported AS (
    SELECT coalesce(log_unit, u.unit_key) AS unit_key, min(coalesce(log_unit, u.unit_id, f.unit_id)) AS unit_id,
           min(unit_name) AS unit_name, sum(u.ballots_cast)::BIGINT AS reported, sum(u.registered) AS registered,
           min(given_id) AS given_id, min(given_name) AS given_name,
           min(coalesce(part_id, file_id)) AS file_id, min(u.line) AS line
    FROM tt_calc.spelled_units u
    SEMI JOIN (FROM tt_calc.result_sets WHERE gives_units) USING (file_id)
    LEFT JOIN tt_calc.unit_links ON result_key = u.unit_key AND NOT is_tied
    LEFT JOIN tt_calc.unit_figures f ON f.unit_id = u.unit_key AND is_placed_by_count
    WHERE u.unit_key IS NOT NULL
    GROUP BY 1
)
SELECT r.*,
       CASE WHEN lists_central_counts THEN NULL
            WHEN regexp_matches(lower(unit_name), '\b(absentees?|absent voters?|mail(ed)?|postal|provisionals?|'
                 || 'emergency|fail ?safe|overseas|uocava|military|federal only|vbm|avcb|central count)\b')
            THEN 'its name says so'
            WHEN registered = 0 AND 2 * count(nullif(registered > 0, false)) OVER () > count(*) OVER ()
            THEN 'it has no registered voters of its own'
       END AS central_ground,
       central_ground IS NOT NULL
           OR coalesce(name_key(unit_name) IN (SELECT name_key(unit) FROM tt_calc.central_counts)
                       OR id_key(unit_key) IN (SELECT id_key(unit) FROM tt_calc.central_counts), false) AS is_central
FROM reported r, (SELECT lists_central_counts FROM tt_calc.election);
