-- One row: the ballots that are in no unit, summed up.
-- filled by: placing
CREATE TABLE tt_calc.leftovers (
    counted_twice BIGINT, loose BIGINT, smallest_loose BIGINT, uploads_fall_short BOOLEAN, beyond_devices BIGINT,
    unplaced_traced BIGINT, is_by_unit BOOLEAN, is_typing_usual BOOLEAN
);
