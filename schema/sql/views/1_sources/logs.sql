-- view logs: One row for each file of events, with what its format can express.
-- .election_id: The election that the file names.
-- .election_line: Where it does so.
-- .generated_raw: When the file was exported or printed, as written.
-- .generated_at: The same, comparable with `instant`.
-- .generated_offset: Its zone in minutes east of UTC, if the text gives one.
-- .generated_seconds: The text gives seconds.
-- .generated_line: Where it is written.
-- .details: The file's own remarks.
-- .dialect: The variant of its format. `derived` marks events that tallytrace made from other evidence.
-- .validated: It was checked against a schema.
-- .has_users: The format has a field for the user.
-- .has_outcomes: The format has a field for success or failure.
-- .has_seconds: The format's times have seconds.
-- .has_event_ids: The format has event codes.
-- .device_is_assumed: The format names no device, and the reader supplied an id.
-- .sequence_is_index: Its sequence numbers were made at export, so the lack of a gap proves nothing.
-- .may_show_swaps: It is one log, not a listing of unrelated devices' logs.
CREATE OR REPLACE VIEW logs AS
SELECT file_id, election_id, nullif(election_line, 0) AS election_line, generated_raw,
       coalesce(to_utc(generated_local, generated_offset), generated_local) AS generated_at,
       generated_offset, generated_seconds, nullif(generated_line, 0) AS generated_line, details, dialect, validated,
       has_users, has_outcomes, has_seconds, has_event_ids, device_is_assumed, sequence_is_index, may_show_swaps
FROM tt_raw.logs;
