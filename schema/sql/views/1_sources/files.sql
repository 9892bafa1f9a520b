-- view files: One row for each input, whether or not it could be read.
-- .file_id: Identifies the file in this case only.
-- .sha256: The SHA-256 of its bytes, in hexadecimal. NULL if it could not be opened.
-- .bytes: Its size.
-- .format: The format that it was read as. NULL if unrecognized.
-- .records: How many events or other records were read from it.
-- .status: `ok`; `invalid` (read, but breaks its schema or its declared encoding); `partial` (cut short, or with lines
--   that could not be read); `rejected` (nothing could be read); `duplicate` (the same bytes as another file); or
--   `unrecognized`.
-- .is_binary: It has no lines of text to quote.
-- .rank: Its place in order of path. Order by this, not by `file_id`, which depends on the order of ingests.
-- .is_unproven: The reader of its format has met no real file.
-- hides: role
CREATE TABLE tt_calc.files AS
SELECT file_id, path, sha256, bytes, format, records, status, is_binary, role,
       row_number() OVER (ORDER BY path, sha256, file_id)::INTEGER AS rank, is_unproven
FROM tt_raw.files;
