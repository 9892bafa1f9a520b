-- One row for each two results tables of one place that have the same choices, with what the first is to the second.
--
-- `copy`: the other has all its figures. `version`: the other has more votes, and they differ while sharing most of
-- one's units, repeat figures while sharing all of them, or have the same figures under other names. Else `part`.
-- empty without: tt_calc.table_figures
CREATE TABLE tt_calc.table_pairs AS
WITH tables AS MATERIALIZED (
    SELECT file_id, (election_date, name_key(jurisdiction))::VARCHAR AS heading, count(*) AS figures,
           count(DISTINCT unit) AS places,
           coalesce(sum(figure), 0) AS total, list(DISTINCT item) FILTER (item <> '') AS choices
    FROM tt_calc.table_figures
    JOIN (SELECT file_id, election_date, jurisdiction FROM tt_raw.result_sets) USING (file_id)
    GROUP BY ALL
), by_unit AS (
    SELECT a.file_id, b.file_id AS other_id, count(*) AS shared, count_if(a.figure <> b.figure) AS differing,
           sum(a.figure) FILTER (a.figure = b.figure) AS agreed
    FROM tt_calc.table_figures a
    JOIN tt_calc.table_figures b USING (unit, item)
    WHERE a.file_id <> b.file_id
    GROUP BY ALL
), places AS MATERIALIZED (
    SELECT DISTINCT file_id, unit FROM tt_calc.table_figures
), by_place AS (
    SELECT a.file_id, b.file_id AS other_id, count(*) AS shared_places
    FROM places a
    JOIN places b USING (unit)
    GROUP BY ALL
), frequencies AS MATERIALIZED (
    SELECT file_id, item, figure, count(*) AS units FROM tt_calc.table_figures WHERE figure > 0 GROUP BY ALL
), by_value AS (
    SELECT a.file_id, b.file_id AS other_id, sum(figure * least(a.units, b.units)) AS alike
    FROM frequencies a
    JOIN frequencies b USING (item, figure)
    WHERE a.file_id <> b.file_id
    GROUP BY ALL
), pairs AS (
    SELECT a.file_id, b.file_id AS other_id,
           (a.total, a.figures, fb.rank) < (b.total, b.figures, fa.rank) AS is_lesser,
           least(a.figures, b.figures) AS fewest, least(a.total, b.total) AS lowest,
           least(a.places, b.places) AS fewest_places
    FROM tables a
    JOIN tables b USING (heading)
    JOIN tt_calc.files fa ON fa.file_id = a.file_id
    JOIN tt_calc.files fb ON fb.file_id = b.file_id
    WHERE a.file_id <> b.file_id
      AND CASE WHEN a.choices IS NULL OR b.choices IS NULL THEN a.choices IS NULL AND b.choices IS NULL
               ELSE 2 * len(list_intersect(a.choices, b.choices)) >= least(len(a.choices), len(b.choices)) END
), kinds AS (
    SELECT *, CASE WHEN shared = fewest AND differing = 0 THEN 'copy'
                   WHEN 2 * shared_places > fewest_places AND differing > 0 THEN 'version'
                   WHEN shared_places = fewest_places AND shared > 0 THEN 'version'
                   WHEN lowest > coalesce(agreed, 0)
                    AND alike - coalesce(agreed, 0) >= 0.9 * (lowest - coalesce(agreed, 0)) THEN 'version'
                   ELSE 'part' END AS kind
    FROM pairs
    LEFT JOIN by_unit USING (file_id, other_id)
    LEFT JOIN by_place USING (file_id, other_id)
    LEFT JOIN by_value USING (file_id, other_id)
)
SELECT file_id, other_id, kind FROM kinds WHERE is_lesser OR kind = 'part';
