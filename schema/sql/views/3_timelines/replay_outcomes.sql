-- One row for each event of tt_calc.tabulation_log, by its number, with what the replay made of it.
-- filled by: replay
CREATE TABLE tt_calc.replay_outcomes (
    number INTEGER, period INTEGER, is_test BOOLEAN, removed_by INTEGER, real_ballots BIGINT, is_unplaced BOOLEAN
);
