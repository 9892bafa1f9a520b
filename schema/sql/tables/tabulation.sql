CREATE TABLE tt_raw.tabulation (
    file_id        INTEGER,
    ordinal        INTEGER,
    unit_id        VARCHAR,
    target_device  VARCHAR,
    equipment      VARCHAR,
    equipment_type VARCHAR,
    mode           VARCHAR,
    ballots        BIGINT,
    total          BIGINT,
    batch          VARCHAR,
    batch_id       VARCHAR,
    place          VARCHAR,
    media_number   VARCHAR,
    task           VARCHAR,
    counting_group VARCHAR
);

CREATE TABLE tt_raw.manual_changes (
    file_id        INTEGER,
    line           INTEGER,
    unit_id        VARCHAR,
    unit_name      VARCHAR,
    item           VARCHAR,
    is_ballots     BOOLEAN,
    is_voters      BOOLEAN,
    user_id        VARCHAR,
    counting_group VARCHAR,
    time_raw       VARCHAR,
    time_local     TIMESTAMP,
    time_offset    SMALLINT,
    time_seconds   BOOLEAN,
    time_iso       BOOLEAN,
    old_value      BIGINT,
    new_value      BIGINT
);

CREATE TABLE tt_raw.image_counts (
    file_id INTEGER, line INTEGER, device_id VARCHAR, unit_id VARCHAR, unit_name VARCHAR, ballots BIGINT
);

CREATE TABLE tt_raw.image_votes (file_id INTEGER, contest VARCHAR, choice_id VARCHAR, choice VARCHAR, votes BIGINT);

CREATE TABLE tt_raw.inventory (
    file_id INTEGER, line INTEGER, device_id VARCHAR, unit_id VARCHAR, unit_name VARCHAR,
    early_voting BOOLEAN, version VARCHAR, is_inferred BOOLEAN
);
