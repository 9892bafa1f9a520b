-- GEMS protocol traces. internal/model/record/gems.go describes each row.

CREATE TABLE tt_raw.gems_connections (
    file_id INTEGER, conn INTEGER, client VARCHAR, server VARCHAR, packet INTEGER, started TIMESTAMP, ended TIMESTAMP,
    seen_from_start BOOLEAN, closed BOOLEAN, messages INTEGER, has_control_cards BOOLEAN
);

CREATE TABLE tt_raw.gems_messages (
    file_id INTEGER, conn INTEGER, position INTEGER, packet INTEGER, time_utc TIMESTAMP, message_id SMALLINT,
    to_server BOOLEAN, partner INTEGER, excused BOOLEAN, run INTEGER, version INTEGER, card INTEGER, unit INTEGER,
    election_id INTEGER, card_length SMALLINT, button_status SMALLINT, positive BOOLEAN, text VARCHAR, data BLOB,
    is_control BOOLEAN, voted SMALLINT, undefined SMALLINT, invalid SMALLINT, misfit VARCHAR
);

CREATE TABLE tt_raw.gems_batches (
    file_id INTEGER, conn INTEGER, run INTEGER, batch INTEGER, packet INTEGER, end_packet INTEGER, started TIMESTAMP,
    ended TIMESTAMP, accepted INTEGER, rejected INTEGER, state VARCHAR, reason VARCHAR, is_complete BOOLEAN
);

CREATE TABLE tt_raw.gems_ovals (
    file_id INTEGER, conn INTEGER, run INTEGER, card INTEGER, oval INTEGER, votes INTEGER, undefined INTEGER
);

CREATE TABLE tt_raw.gems_positions (
    file_id INTEGER, conn INTEGER, packet INTEGER, card INTEGER, oval INTEGER, oval_column INTEGER, oval_row INTEGER,
    x1 SMALLINT, y1 SMALLINT, x2 SMALLINT, y2 SMALLINT
);

CREATE TABLE tt_raw.gems_write_ins (
    file_id INTEGER, conn INTEGER, packet INTEGER, position INTEGER, oval INTEGER, name VARCHAR
);

CREATE TABLE tt_raw.gems_gaps (
    file_id INTEGER, conn INTEGER, packet INTEGER, to_server BOOLEAN, kind VARCHAR, bytes BIGINT
);
