-- One row for each unit of the logs that is paired with one of the results, where their ids and names differ. The unit
-- of the results takes the logs' id, unless the pair is tied with another.
-- filled by: placing
CREATE TABLE tt_calc.unit_links (
    log_unit VARCHAR, result_key VARCHAR, matched_by VARCHAR, is_tied BOOLEAN, is_transposed BOOLEAN
);
