-- view unit_stakes: One row for each unit and bearing, with the ballots that its high and medium findings touch, each
--   once. An explained finding touches none.
-- .bearing: `count` or `procedure`.
-- .unit_id: The unit's id, or its name if it has none. NULL for ballots that are pooled, or in no known unit.
-- .ballots: The ballots.
CREATE OR REPLACE VIEW unit_stakes AS
WITH spans AS (
    SELECT bearing, pool, first_ballot, last_ballot, unit_id
    FROM tt_audit.ballots
    JOIN findings ON id = finding_id
    WHERE severity IN ('high', 'medium') AND explanation IS NULL AND bearing <> 'record'
      AND NOT regexp_matches(pool, '^(contest|step):')
), fresh AS (
    -- What each range adds to those before it.
    SELECT *, greatest(0, last_ballot - greatest(first_ballot - 1, max(last_ballot) OVER earlier)) AS ballots
    FROM spans
    WINDOW earlier AS (
        PARTITION BY bearing, pool ORDER BY first_ballot, last_ballot ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING)
), pools AS (
    SELECT bearing, regexp_matches(pool, '^(unit|case):') AS is_of_totals, sum(f.ballots) AS ballots,
           coalesce(min(d.unit_id), CASE WHEN pool LIKE 'unit:%' THEN pool[6:] END, min(f.unit_id)) AS unit_key
    FROM fresh f
    LEFT JOIN tt_calc.placements d ON pool = 'device:' || d.device_id
    GROUP BY bearing, pool
), placed AS (
    SELECT bearing, CASE WHEN NOT coalesce(is_pooled, false) AND (by_unit OR t.reported IS NULL OR t.logged IS NULL)
                         THEN unit_key END AS unit_id,
           coalesce(sum(ballots) FILTER (is_of_totals), 0) AS of_totals,
           coalesce(sum(ballots) FILTER (NOT is_of_totals), 0) AS of_logs
    FROM pools
    CROSS JOIN tt_calc.case_balance t
    LEFT JOIN tt_calc.unit_balances USING (unit_key)
    GROUP BY ALL
), limits AS (
    SELECT unit_key AS unit_id, difference > 0 AS has_surplus,
           nullif(greatest(reported, logged + unlogged_uploads), 0) AS most
    FROM tt_calc.unit_balances
    WHERE is_reported AND NOT coalesce(is_traced, false)
    UNION ALL
    SELECT NULL, coalesce((SELECT unexplained FROM tt_calc.unit_pool), unexplained) > 0, NULL
    FROM tt_calc.case_balance
)
-- Ballots that no log explains are other than the logged ones. Those that the results lack are among them.
SELECT bearing, p.unit_id,
       least(CASE WHEN has_surplus THEN of_totals + of_logs ELSE greatest(of_totals, of_logs) END, most)::BIGINT
           AS ballots
FROM placed p
LEFT JOIN limits l ON l.unit_id IS NOT DISTINCT FROM p.unit_id;
