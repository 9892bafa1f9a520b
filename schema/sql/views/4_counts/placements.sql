-- One row for each device that a log names, with the unit that its ballots are counted in, and why.
-- filled by: placing
CREATE TABLE tt_calc.placements (
    device_id VARCHAR, unit_id VARCHAR, placed_by VARCHAR, uploaded_to VARCHAR, pairing VARCHAR, group_ballots BIGINT,
    file_id INTEGER, line INTEGER
);
