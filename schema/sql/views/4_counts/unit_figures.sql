-- One row for each unit in which the logs account for something.
-- filled by: placing
CREATE TABLE tt_calc.unit_figures (
    unit_id VARCHAR, devices BIGINT, logged BIGINT, beyond_logs BIGINT, unlogged_uploads BIGINT,
    has_counted_upload BOOLEAN, has_uncounted_upload BOOLEAN, is_typed BOOLEAN, is_traced BOOLEAN,
    is_placed_by_count BOOLEAN
);
