-- The ballots that findings touch, each counted once, and the margins that they are set against.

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
    LEFT JOIN tt_calc.devices d ON pool = 'device:' || d.device_id
    GROUP BY bearing, pool
), placed AS (
    SELECT bearing, CASE WHEN NOT coalesce(is_pooled, false) AND (by_unit OR t.reported IS NULL OR t.logged IS NULL)
                         THEN unit_key END AS unit_id,
           coalesce(sum(ballots) FILTER (is_of_totals), 0) AS of_totals,
           coalesce(sum(ballots) FILTER (NOT is_of_totals), 0) AS of_logs
    FROM pools
    CROSS JOIN tt_calc.reconciliation_total t
    LEFT JOIN tt_calc.reconciliation USING (unit_key)
    GROUP BY ALL
), limits AS (
    SELECT unit_key AS unit_id, difference > 0 AS has_surplus,
           nullif(greatest(reported, logged + unlogged_uploads), 0) AS most
    FROM tt_calc.reconciliation
    WHERE is_reported AND NOT coalesce(is_traced, false)
    UNION ALL
    SELECT NULL, coalesce((SELECT unexplained FROM tt_calc.unit_pool), unexplained) > 0, NULL
    FROM tt_calc.reconciliation_total
)
-- Ballots that no log explains are other than the logged ones. Those that the results lack are among them.
SELECT bearing, p.unit_id,
       least(CASE WHEN has_surplus THEN of_totals + of_logs ELSE greatest(of_totals, of_logs) END, most)::BIGINT
           AS ballots
FROM placed p
LEFT JOIN limits l ON l.unit_id IS NOT DISTINCT FROM p.unit_id;

-- Ballots that findings on a contest's own figures touch. They may be the same ballots as any others.
CREATE VIEW tt_calc.contest_ballots AS
SELECT bearing, pool[9:] AS subject, max(last_ballot) AS ballots
FROM tt_audit.ballots
JOIN findings ON id = finding_id
WHERE severity IN ('high', 'medium') AND explanation IS NULL AND pool LIKE 'contest:%'
GROUP BY ALL;

-- Ballots on which the cast vote records differ from another count. They too may be the same as any others.
CREATE VIEW tt_calc.step_ballots AS
SELECT bearing, sum(last_ballot) AS ballots
FROM tt_audit.ballots
JOIN findings ON id = finding_id
WHERE severity IN ('high', 'medium') AND explanation IS NULL AND pool LIKE 'step:%'
GROUP BY bearing;

-- view stakes: One row: the ballots that high and medium findings touch in the whole case, each once.
-- .most_ballots: The largest count of ballots in the case, which neither figure can exceed. NULL if it has none.
-- .ballots_in_question: Those of findings that bear on a count.
-- .ballots_affected: Those of findings that bear on procedure. No count of them is shown to be wrong.
CREATE OR REPLACE VIEW stakes AS
WITH touched AS (
    SELECT bearing, sum(ballots) AS ballots FROM unit_stakes GROUP BY bearing
    UNION ALL
    SELECT bearing, ballots FROM tt_calc.contest_ballots
    UNION ALL
    FROM tt_calc.step_ballots
), counts AS (
    SELECT logged + unlogged_uploads AS ballots FROM tt_calc.reconciliation_total
    UNION ALL SELECT ballots_cast FROM tt_calc.result_sets
    UNION ALL SELECT sum(accepted) FROM tt_raw.gems_batches
    UNION ALL SELECT sum(ballots) FROM ballot_images
    UNION ALL SELECT ballots FROM tt_calc.count_trace
), largest AS (
    SELECT coalesce(max(ballots) FILTER (bearing = 'count'), 0) AS on_count,
           coalesce(max(ballots) FILTER (bearing = 'procedure'), 0) AS on_procedure
    FROM touched
)
SELECT most_ballots, least(on_count, most_ballots)::BIGINT AS ballots_in_question,
       least(on_procedure, most_ballots)::BIGINT AS ballots_affected
FROM largest, (SELECT nullif(max(ballots), 0)::BIGINT AS most_ballots FROM counts);

-- view contest_stakes: One row for each contest of each election's latest results, with its ballots in question. Only
--   those of units where the contest got votes count.
-- .margin: The margin in these results, which may be only a share of the contest.
-- .true_margin: The margin of the whole contest, if the election file gives it.
-- .ballots_in_question: The ballots.
-- .is_within_reach: They are at least the true margin, or failing that the margin in these results.
CREATE OR REPLACE VIEW contest_stakes AS
WITH in_question AS MATERIALIZED (
    FROM unit_stakes WHERE bearing = 'count'
), pooled AS (
    SELECT unit_key AS unit_id FROM tt_calc.reconciliation WHERE is_pooled AND is_reported
), absences AS MATERIALIZED (
    FROM contest_absences WHERE unit_id IN (SELECT unit_id FROM in_question UNION FROM pooled)
), out_of_reach AS (
    SELECT contest_id, ballots FROM absences JOIN in_question USING (unit_id)
    UNION ALL
    SELECT contest_id, (SELECT ballots FROM in_question WHERE unit_id IS NULL)
    FROM absences SEMI JOIN pooled USING (unit_id)
    GROUP BY contest_id
    HAVING count(*) = (SELECT count(*) FROM pooled) AND (SELECT unexplained >= 0 FROM tt_calc.unit_pool)
), of_units AS (
    SELECT result_id, contest_id, true_margin,
           greatest((SELECT coalesce(sum(ballots), 0) FROM in_question) - coalesce(sum(o.ballots), 0),
                    (SELECT ballots FROM tt_calc.step_ballots WHERE bearing = 'count')) AS ballots
    FROM reported_contests
    LEFT JOIN out_of_reach o USING (contest_id)
    GROUP BY result_id, contest_id, true_margin
)
SELECT result_id, contest_id, contest, margin, true_margin,
       least(greatest(0, u.ballots, own.ballots), most_ballots)::BIGINT AS ballots_in_question,
       coalesce(ballots_in_question > 0 AND coalesce(true_margin, margin) <= ballots_in_question, false)
           AS is_within_reach
FROM contest_totals
CROSS JOIN (SELECT most_ballots FROM stakes)
JOIN tt_calc.result_sets USING (result_id)
LEFT JOIN of_units u USING (result_id, contest_id)
LEFT JOIN tt_calc.contest_ballots own
       ON own.bearing = 'count' AND own.subject = contest_subject(contest_id, election_number)
WHERE is_latest;
