-- One row for each event of a tabulation computer, with its period, and the event that took it out, if one did.
-- empty without: tt_calc.tabulation_log
CREATE TABLE tt_calc.replayed AS
SELECT l.*, period, is_test, nullif(removed_by, 0) AS removed_by, real_ballots, is_unplaced
FROM tt_calc.tabulation_log l
JOIN tt_calc.replay_outcomes USING (number);
