-- view record_counts: One row for each results file whose format ends with a count of its records.
-- .stated: The count in the end record. NULL if that is absent or unreadable.
-- .actual: The records in the file.
CREATE OR REPLACE VIEW record_counts AS FROM tt_raw.record_counts;
