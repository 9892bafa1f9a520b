-- One row of `counts` for the voters who checked in, and one for each unit that has a figure of its own. They may be
-- short in all, for want of some units, and still be whole in the others.
-- empty without: tt_raw.check_ins or tt_calc.poll_books
CREATE TABLE tt_calc.counts_of_check_ins AS
WITH lines AS MATERIALIZED (
    SELECT file_id, line, unit_id, given, voters,
           CASE WHEN is_in_doubt THEN 'two files of check-ins may be of the same voters, and only one is counted'
                WHEN status = 'partial' THEN 'a file of check-ins could not be read whole' END AS doubt
    FROM tt_calc.check_in_tables
    LEFT JOIN tt_calc.files USING (file_id)
    WHERE is_counted
    UNION ALL
    SELECT file_id, line, unit_id, unit_id, voters,
           'the case may lack some poll books'' logs, and they show no mail ballots'
    FROM tt_calc.poll_books
    WHERE NOT EXISTS (FROM tt_calc.check_in_tables)
), units AS MATERIALIZED (
    SELECT unit_key AS unit_id, coalesce(reported, logged + unlogged_uploads) AS held FROM tt_calc.unit_balances
), strays AS (
    -- Each name that fits no unit may be that of a unit with no check-ins.
    SELECT count(DISTINCT name_key(id_key(given))) AS names, sum(voters) FILTER (given IS NOT NULL) AS unplaced,
           (SELECT count(*) FROM units ANTI JOIN lines USING (unit_id) WHERE held > 0) AS unlisted,
           (SELECT max(voters) FROM tt_calc.check_in_tables WHERE reading = 'total') AS stated
    FROM lines
    WHERE unit_id IS NULL
), sums AS (
    SELECT CASE WHEN grouping(unit_id) = 1 THEN 'case' ELSE 'unit' END AS level, unit_id,
           sum(voters)::BIGINT AS ballots, min(doubt) AS doubt, count(given) > 0 AS is_by_unit,
           arg_min(cite(file_id, line), (given, line, file_id)) AS cited
    FROM lines
    GROUP BY ROLLUP (unit_id)
    HAVING count(*) > 0 AND (level = 'case' OR unit_id IS NOT NULL)
)
SELECT 'check-ins' AS source, 1 AS position, level, unit_id AS key, ballots, cited,
       coalesce(doubt, CASE
           WHEN level = 'case' AND is_by_unit AND names < unlisted THEN 'some units have no count of check-ins'
           WHEN stated > max(ballots) OVER () AND (level = 'case' OR held > ballots)
           THEN 'another file gives a higher total of check-ins'
           WHEN names > unlisted AND held - ballots BETWEEN 1 AND unplaced
           THEN 'some check-ins are under a name that fits no unit' END) AS short_because
FROM sums
LEFT JOIN units USING (unit_id)
CROSS JOIN strays;
