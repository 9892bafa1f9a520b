-- view reconciliation: One row for each unit of the main election, however each source spells it: its reported ballots
--   beside those that the logs account for.
-- .unit_id: The unit's id. NULL if the results only name it, and no one unit of the logs could be paired with it.
-- .logged: `ballot_cast` events outside tests. NULL if nothing in the logs is placed in any unit.
-- .unlogged_uploads: Ballots that a tabulation log or a GEMS trace shows arriving, beyond those in the logs of the
--   unit's devices.
-- .reported: The ballots cast in the latest results. NULL if they do not list the unit.
-- .unexplained: `reported` less the other two. NULL for a pooled unit.
-- .devices: The unit's voting devices that have a log.
-- .file_id: The results file.
-- .matched_by: The weakest link between its logs and its results: `inventory`, `id`, `name`, `order` (its place in the
--   two lists) or `count`. A match by count cannot confirm that count by itself. NULL if it has only one of the two.
--   `draft` is an inventory's row that is still marked as inferred, and is no stronger than the ground that it gives.
-- .unit_status: `agrees`; `differs`; `pooled` (it is compared with others, in `unit_pool`); or `not checked`.
-- .lacks: The record to ask for, where it is not checked.
-- .is_central: Its ballots are counted at the election office, and no polling place's log is expected.
-- .is_typed: Its totals were typed or changed by hand.
-- .beyond_logs: The part of `unlogged_uploads` that came from the same media as its logged devices.
-- .is_transposed: It was paired by count with the neighbour of the unit that the two lists' order suggests.
-- .accounted: `logged` and `unlogged_uploads` together.
CREATE OR REPLACE VIEW reconciliation AS
WITH other_counts AS (
    SELECT key AS unit_key, min(ballots) FILTER (source = 'check-ins') AS check_ins,
           min(ballots) FILTER (source = 'tabulation log') AS tabulated,
           min(ballots) FILTER (source = 'cast vote records') AS cvr_ballots
    FROM counts
    WHERE level = 'unit'
    GROUP BY key
)
SELECT unit_id, unit_name, CASE WHEN is_by_unit THEN b.logged END AS logged, unlogged_uploads, reported, unexplained,
       devices, file_id, line, matched_by, status AS unit_status, lacks, is_central, is_typed, beyond_logs,
       is_transposed, CASE WHEN is_by_unit THEN b.logged + unlogged_uploads END AS accounted, check_ins, tabulated,
       cvr_ballots
FROM tt_calc.unit_balances b
LEFT JOIN other_counts USING (unit_key)
WHERE is_shown;
