-- One row: the case's format, and the choices that stay with it from run to run.
CREATE TABLE tt_raw.meta (
    format_version INTEGER,
    derived_by     VARCHAR, -- a digest of the SQL and lexicons that made tt_calc
    settings       VARCHAR  -- JSON: the time zone, port and limits given as flags
);

CREATE TABLE tt_raw.files (
    file_id   INTEGER,
    path      VARCHAR,
    origin    VARCHAR, -- the absolute path of the file, or of the archive that held it
    member    VARCHAR, -- its path inside that archive
    sha256    VARCHAR,
    bytes     BIGINT,
    format    VARCHAR,
    is_binary BOOLEAN,
    records   BIGINT,
    status    VARCHAR,
    role      VARCHAR, -- what a file that steers the audit is for; a later one replaces it
    read_with VARCHAR, -- the settings that its reader depended on
    is_unproven BOOLEAN -- its reader had met no real file
);

CREATE TABLE tt_raw.problems (file_id INTEGER, line INTEGER, kind VARCHAR, message VARCHAR);

-- Each file's own bytes, in Snappy-compressed blocks.
CREATE TABLE tt_raw.sources (file_id INTEGER, seq INTEGER, data BLOB USING COMPRESSION uncompressed);

-- What each file's format says of itself. internal/model/record/declaration.go describes each row.
CREATE TABLE tt_raw.declarations (
    file_id INTEGER, system VARCHAR, form VARCHAR, cast_is VARCHAR, follows VARCHAR, tests VARCHAR, elections VARCHAR,
    guessed_opening VARCHAR, locator VARCHAR, has_digest BOOLEAN, has_schema BOOLEAN, holds_marks BOOLEAN,
    lists_rows BOOLEAN, names_voters BOOLEAN
);
CREATE TABLE tt_raw.record_names (file_id INTEGER, record VARCHAR, name VARCHAR);
CREATE TABLE tt_raw.masked_lines (file_id INTEGER, line INTEGER, shown VARCHAR);
CREATE TABLE tt_raw.digests (file_id INTEGER, stated VARCHAR);
