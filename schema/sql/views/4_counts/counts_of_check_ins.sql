-- One row of `counts` for the voters who checked in, and one for each unit that has a figure of its own.
-- empty without: tt_calc.check_ins
CREATE TABLE tt_calc.counts_of_check_ins AS
WITH unlisted AS (
    SELECT count(*) AS units FROM tt_calc.unit_balances ANTI JOIN check_ins c ON c.unit_id = unit_key WHERE reported > 0
), doubt AS (
    SELECT CASE WHEN bool_or(is_from_log) THEN 'the case may lack some poll books'' logs, and they show no mail ballots'
                WHEN bool_or(given IS NOT NULL) AND count(*) FILTER (given IS NOT NULL AND unit_id IS NULL) < min(units)
                THEN 'some units have no count of check-ins'
           END AS short_because
    FROM tt_calc.check_ins, unlisted
)
SELECT 'check-ins' AS source, 1 AS position, CASE WHEN grouping(unit_id) = 1 THEN 'case' ELSE 'unit' END AS level,
       unit_id AS key, sum(voters)::BIGINT AS ballots, min(short_because) AS short_because,
       arg_min(cite(file_id, line), (given, line)) AS cited
FROM tt_calc.check_ins, doubt
GROUP BY ROLLUP (unit_id)
HAVING count(*) > 0 AND (level = 'case' OR unit_id IS NOT NULL);
