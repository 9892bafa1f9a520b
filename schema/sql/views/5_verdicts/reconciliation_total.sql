-- view reconciliation_total: One row: the main election's reported ballots, beside those that the logs account for.
-- .logged: `ballot_cast` events outside tests, on any device. NULL if the case has no log of ballots or uploads.
-- .unlogged_uploads: Ballots that a tabulation log or a GEMS trace shows arriving from equipment that has no log.
-- .reported: The ballots cast in the latest results that give them.
-- .unexplained: `reported` less the other two.
-- .unplaced: The logged ballots of devices that are in no unit, or whose id is unknown.
-- .file_id: The results file.
-- .by_unit: The logs and the results could be compared unit by unit.
-- .lacks: The record to ask for, where only the totals are compared and a difference cannot be judged without it.
-- .not_checked: The reported ballots that no log accounts for because the case lacks a record.
CREATE OR REPLACE VIEW reconciliation_total AS
WITH other_counts AS (
    SELECT min(ballots) FILTER (source = 'check-ins') AS check_ins,
           min(ballots) FILTER (source = 'tabulation log') AS tabulated,
           min(ballots) FILTER (source = 'cast vote records') AS cvr_ballots
    FROM counts
    WHERE level = 'case'
)
SELECT * EXCLUDE (lacked_record) FROM tt_calc.case_balance, other_counts;
