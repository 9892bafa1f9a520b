-- One row for each group of devices, or trace, whose ballots are in no unit.
-- filled by: placing
CREATE TABLE tt_calc.loose_groups (
    group_key VARCHAR, medium VARCHAR, ballots BIGINT, is_stray BOOLEAN, may_be_uploaded BOOLEAN, is_uploaded BOOLEAN
);
