-- view key_faults: One row for each record of a results or definition file whose key is undefined or repeated.
-- .fault: `undefined`, `repeated`, or `stray` for an undefined key that the producer is known to export.
-- .item: What the key identifies.
-- .key_value: The key.
CREATE OR REPLACE VIEW key_faults AS FROM tt_raw.bad_keys;
