-- The files of the case, and what was met in reading them.

-- Each file, ranked in an order that does not depend on the order of ingests.
CREATE TABLE tt_calc.files AS
SELECT file_id, path, sha256, bytes, format, records, status, is_binary, role,
       row_number() OVER (ORDER BY path, sha256, file_id)::INTEGER AS rank, is_unproven
FROM tt_raw.files;

-- view files: One row for each input, whether or not it could be read.
-- .file_id: Identifies the file in this case only.
-- .sha256: The SHA-256 of its bytes, in hexadecimal. NULL if it could not be opened.
-- .bytes: Its size.
-- .format: The format that it was read as. NULL if unrecognized.
-- .records: How many events or other records were read from it.
-- .status: `ok`; `invalid` (read, but breaks its schema); `partial` (cut short, or with lines that could not be
--   read); `rejected` (nothing could be read); `duplicate` (the same bytes as another file); or `unrecognized`.
-- .is_binary: It has no lines of text to quote.
-- .rank: Its place in order of path. Order by this, not by `file_id`, which depends on the order of ingests.
-- .is_unproven: The reader of its format has met no real file.
CREATE OR REPLACE VIEW files AS SELECT * EXCLUDE (role) FROM tt_calc.files;

-- Problems that only show when files are set side by side. Later scripts add to it.
CREATE TABLE tt_calc.notes (file_id INTEGER, line INTEGER, message VARCHAR);

-- view problems: One row for each fault or oddity met in reading a file.
-- .line: Where it is. NULL if it concerns the whole file.
-- .message: The cause.
-- .kind: `note` (the file stays ok), `violation` (of its schema), `unread` (a line or value) or `cut` (reading stopped
--   here).
CREATE OR REPLACE VIEW problems AS
SELECT file_id, nullif(line, 0) AS line, message, kind FROM tt_raw.problems
UNION ALL
SELECT file_id, nullif(line, 0), message, 'note' FROM tt_calc.notes;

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

-- view signatures: One row for each XML signature.
-- .status: `trusted` (valid under a certificate given with --trust), `unknown_key`, `broken` or `unsupported`.
-- .signer: The subject of the certificate that it carries.
-- .detail: Why it has that status.
CREATE OR REPLACE VIEW signatures AS FROM tt_raw.signatures;

-- view declarations: One row for each file that was read, with what its format says of itself. Ask this, and not the
--   format's name: a user's own format can declare all that a built-in one does.
-- .system: The voting system that writes it, as in `voting_systems`.
-- .form: `open` if a log has a place for a zone and a sequence number, or `fixed` if it never gives them.
-- .cast_is: What one `ballot_cast` is: a `ballot` or a `sheet`. NULL is taken for a ballot.
-- .follows: What the log stays with: the `machine` or the memory `card`.
-- .tests: What ends a test where no zeroing does: a `closing`, a `pause` or a change of `mode`.
-- .elections: The fact whose change starts another election.
-- .guessed_opening: Why the event that is taken for the opening of the polls is a guess, if it is.
-- .locator: What `line` counts, if not lines: `page`, `packet` or `row`.
-- .has_digest: A file beside it, of the same name, may hold its SHA-256.
-- .has_schema: It is checked against a schema.
-- .holds_marks: Its lines show how ballots were voted.
-- .lists_rows: It can give results row by row, so that one may be masked or repeated.
CREATE OR REPLACE VIEW declarations AS FROM tt_raw.declarations;

-- view digests: One row for each log that has a file of its SHA-256 beside it.
-- .digest_file_id: The file that states the SHA-256.
-- .stated: What it states. NULL if it holds no SHA-256.
-- .actual: The SHA-256 of the log's bytes.
-- .fits: The two are the same.
CREATE OR REPLACE VIEW digests AS
WITH named_files AS MATERIALIZED (
    -- A duplicate has no records, and the file that it repeats speaks for it.
    SELECT file_id, sha256, lower(path) AS name, regexp_replace(name, '\.[^./]*$', '') AS stem,
           arg_min(file_id, (status = 'duplicate', rank)) OVER (PARTITION BY sha256) AS read_id
    FROM tt_calc.files
    WHERE sha256 IS NOT NULL
), hashed_logs AS (
    SELECT read_id AS file_id, sha256 AS actual, unnest([name, stem]) AS stem
    FROM named_files
    WHERE read_id IN (SELECT file_id FROM tt_raw.declarations WHERE has_digest)
), statements AS (
    SELECT f.file_id AS digest_file_id, stem, stated FROM named_files f JOIN tt_raw.digests d ON d.file_id = read_id
)
SELECT file_id, digest_file_id, stated, actual, stated IS NOT DISTINCT FROM actual AS fits
FROM hashed_logs
JOIN statements USING (stem)
-- Two folders that were loaded apart may hold different files of one name.
QUALIFY row_number() OVER (PARTITION BY file_id, stem ORDER BY fits DESC, stated) = 1;
