-- view events: One row for each event. An event that two files hold is here once; identical events within one file
--   are all kept.
CREATE OR REPLACE VIEW events AS FROM event_records ANTI JOIN event_copies USING (file_id, ordinal);
