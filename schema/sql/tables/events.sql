CREATE TABLE tt_raw.logs (
    file_id           INTEGER,
    election_id       VARCHAR,
    election_line     INTEGER,
    generated_raw     VARCHAR,
    generated_local   TIMESTAMP,
    generated_offset  SMALLINT,
    generated_seconds BOOLEAN,
    generated_iso     BOOLEAN,
    generated_line    INTEGER,
    details           VARCHAR,
    dialect           VARCHAR,
    lexicon           VARCHAR,
    validated         BOOLEAN,
    has_users         BOOLEAN,
    has_outcomes      BOOLEAN,
    has_seconds       BOOLEAN,
    has_event_ids     BOOLEAN,
    device_is_assumed BOOLEAN,
    sequence_is_index BOOLEAN,
    may_show_swaps    BOOLEAN
);

CREATE TABLE tt_raw.parts (
    file_id         INTEGER,
    part            INTEGER,
    line            INTEGER,
    device_id       VARCHAR,
    manufacturer    VARCHAR,
    model           VARCHAR,
    type            VARCHAR,
    other_type      VARCHAR,
    version         VARCHAR,
    hash_type       VARCHAR,
    other_hash_type VARCHAR,
    details         VARCHAR
);

-- The strings that repeat from event to event, once each for an ingest.
CREATE TABLE tt_raw.kinds (
    kind_id           INTEGER,
    event_id          VARCHAR,
    type              VARCHAR,
    disposition       VARCHAR,
    other_disposition VARCHAR,
    user_id           VARCHAR,
    severity          VARCHAR,
    description       VARCHAR,
    media_id          VARCHAR,
    details           VARCHAR
);

-- ingest/internal/load/compact.go says which text is left out, to be spelled again from the numbers.
CREATE TABLE tt_raw.events (
    file_id     INTEGER USING COMPRESSION bitpacking,
    part        INTEGER USING COMPRESSION bitpacking,
    ordinal     INTEGER USING COMPRESSION bitpacking,
    line        INTEGER USING COMPRESSION bitpacking,
    more_lines  INTEGER USING COMPRESSION bitpacking,
    kind_id     INTEGER USING COMPRESSION bitpacking,
    number      BIGINT USING COMPRESSION bitpacking,
    sequence    VARCHAR,
    time_raw    VARCHAR,
    time_local  TIMESTAMP USING COMPRESSION bitpacking,
    time_offset SMALLINT USING COMPRESSION bitpacking,
    time_form   SMALLINT USING COMPRESSION bitpacking,
    details     VARCHAR, -- where its kind does not hold them
    hash        VARCHAR USING COMPRESSION uncompressed
);

CREATE TABLE tt_raw.doc_headers (
    file_id        INTEGER,
    line           INTEGER,
    device_id      VARCHAR,
    manufacturer   VARCHAR,
    model          VARCHAR,
    version        VARCHAR,
    generated_date VARCHAR
);

CREATE TABLE tt_raw.doc_entries (file_id INTEGER, line INTEGER, kind VARCHAR, code VARCHAR, description VARCHAR);

CREATE TABLE tt_raw.signatures (file_id INTEGER, line INTEGER, status VARCHAR, signer VARCHAR, detail VARCHAR);

-- Whether each part's events are plainly in order, noted as they are read. It only saves rules from looking.
CREATE TABLE tt_raw.part_orders (
    file_id      INTEGER,
    part         INTEGER,
    times_rise   BOOLEAN,
    numbers_rise BOOLEAN,
    last_fall    INTEGER -- the last event whose time did not rise; NULL if that is not known
);

CREATE TABLE tt_raw.facts (
    file_id INTEGER, part INTEGER, ordinal INTEGER, line INTEGER, name VARCHAR, key VARCHAR, value VARCHAR
);
