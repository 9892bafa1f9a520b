-- One row for each row of a table of check-ins, with what becomes of it beside the other tables.
--
-- Two tables that have a unit in common are parts, such as early voting and election day, and add up. They are of the
-- same voters instead if they agree on every such unit, or if either alone is nearer the ballots than their sum, or,
-- with no ballots to go by, if they agree on half. A figure then counts once, and of two the lower, as a bound.
-- empty without: tt_raw.check_ins
CREATE TABLE tt_calc.check_in_tables AS
WITH lines AS MATERIALIZED (
    SELECT c.file_id, c.line, coalesce(by_id.unit_key, by_name.unit_key) AS unit, voters, rank,
           coalesce(unit_id, unit_name) AS given, coalesce(unit, name_key(id_key(given)), '') AS key
    FROM tt_raw.check_ins c
    JOIN tt_calc.files USING (file_id)
    LEFT JOIN tt_calc.unit_aliases by_id ON by_id.alias = name_key(id_key(unit_id))
    LEFT JOIN tt_calc.unit_aliases by_name ON by_name.alias = name_key(id_key(unit_name))
), ballots AS (
    SELECT coalesce(unit_key, '') AS key, sum(reported) AS reported
    FROM tt_calc.unit_balances
    GROUP BY ROLLUP (unit_key)
), figures AS MATERIALIZED (
    SELECT file_id, rank, key, sum(voters)::BIGINT AS figure FROM lines GROUP BY ALL
), pairs AS (
    SELECT a.*, b.file_id AS other_id, b.figure AS other_figure, b.rank AS other_rank,
           bool_and(a.figure = b.figure) OVER pair AS are_same, count(nullif(a.figure, 0)) OVER pair AS units,
           avg(CASE WHEN a.figure + b.figure > 0 THEN (a.figure = b.figure)::INTEGER END) OVER pair AS agreement,
           sum(abs(reported - a.figure - b.figure) - abs(reported - greatest(a.figure, b.figure))) OVER pair <= 0
               AS sum_fits
    FROM figures a
    JOIN figures b USING (key)
    LEFT JOIN ballots USING (key)
    WHERE a.file_id <> b.file_id
    WINDOW pair AS (PARTITION BY a.file_id, b.file_id)
), readings AS (
    -- A figure or two may be the same by chance.
    SELECT *, CASE WHEN NOT (are_same OR coalesce(NOT sum_fits, agreement >= 0.5)) THEN 'part'
                   WHEN figure <> other_figure THEN 'rival'
                   WHEN figure > 0 AND CASE WHEN are_same THEN sum_fits AND units < 3 ELSE sum_fits IS NULL END
                   THEN 'alike'
                   ELSE 'copy' END AS reading,
           (other_figure, other_rank) < (figure, rank) AS yields
    FROM pairs
), verdicts AS (
    SELECT file_id, key, bool_or(reading IN ('rival', 'alike')) AS is_in_doubt,
           first({'id': other_id, 'figure': other_figure, 'reading': reading}
                 ORDER BY list_position(['rival', 'alike', 'copy', 'part'], reading), other_rank)
               FILTER (yields) AS other
    FROM readings
    GROUP BY ALL
)
SELECT file_id, line, unit AS unit_id, given, voters,
       CASE WHEN given IS NULL AND count(given) OVER () > 0 THEN 'total' ELSE other.reading END AS reading,
       coalesce(reading, 'part') = 'part' AS is_counted, is_in_doubt IS true AS is_in_doubt,
       other.id AS other_id, other.figure AS other_voters
FROM lines
LEFT JOIN verdicts USING (file_id, key);
