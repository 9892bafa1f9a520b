-- view balance: One row: how the reported ballots stand against the logs, over the whole case.
-- .accounted: The ballots that the logs account for: `logged` and `unlogged_uploads` together. NULL if there is no log.
-- .surplus: Reported ballots that no log explains, in the places that differ.
-- .shortfall: Logged ballots that the results lack, in the places that differ.
-- .net: The difference that was checked. Where just one place differs, it is that place's.
-- .differing_units: The units that differ, by id, or by name where they have none.
-- .pool_differs: The units and devices of `unit_pool` differ.
-- .committed: The accepted ballots of a GEMS trace's committed batches.
-- .discarded: Those of its discarded batches.
-- .undecided: Those of its batches whose state is unknown.
-- .awaited: Logged ballots that the results lack where that could not be checked, as when the results are not final.
-- .untraced: Logged ballots that the results lack in all, beyond those of any place that differs. It shows where units
--   are compared, but loads name no unit.
CREATE TABLE tt_calc.balance AS
WITH differences AS (
    SELECT coalesce(unit_id, unit_name) AS unit, unexplained, unit_id, line
    FROM tt_calc.unit_balances
    WHERE status = 'differs' AND unexplained IS NOT NULL
    UNION ALL
    SELECT NULL, unexplained, NULL, NULL FROM unit_pool WHERE status = 'differs'
), places AS (
    SELECT coalesce(sum(greatest(0, unexplained)), 0)::BIGINT AS surplus,
           coalesce(sum(greatest(0, -unexplained)), 0)::BIGINT AS shortfall, count(*) AS places,
           coalesce(list(unit ORDER BY try_cast(unit_id AS BIGINT), unit_id, line, unit) FILTER (unit IS NOT NULL), [])
               AS differing_units,
           count(unit) < count(*) AS pool_differs
    FROM differences
), unchecked_places AS (
    SELECT unexplained FROM tt_calc.unit_balances WHERE status = 'not checked'
    UNION ALL
    SELECT unexplained FROM unit_pool WHERE status = 'not checked'
    UNION ALL
    SELECT unexplained FROM tt_calc.case_balance WHERE lacks IS NOT NULL
), unchecked_shortfalls AS (
    SELECT coalesce(sum(greatest(0, -unexplained)), 0) AS ballots FROM unchecked_places
), remainder AS (
    SELECT CASE WHEN by_unit AND are_counted THEN greatest(0, -unexplained - shortfall - u.ballots - (
               SELECT coalesce(sum(left_out), 0) FROM tt_calc.unit_pool)) ELSE 0 END AS ballots,
           file_id IN (SELECT file_id FROM tt_calc.result_sets WHERE is_whole AND is_final IS NOT false) AS is_finished
    FROM tt_calc.case_balance, tt_calc.case_figures, places, unchecked_shortfalls u
), unchecked AS (
    SELECT CASE WHEN is_finished THEN r.ballots ELSE 0 END::BIGINT AS untraced,
           (u.ballots + r.ballots - untraced)::BIGINT AS awaited
    FROM unchecked_shortfalls u, remainder r
), batches AS (
    SELECT coalesce(sum(accepted) FILTER (state = 'committed'), 0)::BIGINT AS committed,
           coalesce(sum(accepted) FILTER (state = 'discarded'), 0)::BIGINT AS discarded,
           coalesce(sum(accepted) FILTER (state = 'unknown'), 0)::BIGINT AS undecided
    FROM gems_batches
)
SELECT logged + unlogged_uploads AS accounted, surplus, shortfall,
       CASE WHEN places = 1 AND surplus + shortfall > 0 AND untraced = 0 THEN surplus - shortfall
            ELSE unexplained - not_checked + awaited END AS net,
       differing_units, pool_differs, committed, discarded, undecided, awaited, untraced
FROM tt_calc.case_balance, places, unchecked, batches;
