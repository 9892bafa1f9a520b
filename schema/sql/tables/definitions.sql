-- Election definitions. internal/model/record/definition.go describes each row.

CREATE TABLE tt_raw.definitions (
    file_id INTEGER, line INTEGER, title VARCHAR, date DATE, version VARCHAR, sort_by_label BOOLEAN, is_merged BOOLEAN,
    pseudo_absentee BOOLEAN, unique_candidate_ids BOOLEAN
);

CREATE TABLE tt_raw.districts (
    file_id INTEGER, line INTEGER, id VARCHAR, label VARCHAR, parent_id VARCHAR,
    is_reporting BOOLEAN, foreign_id VARCHAR
);

CREATE TABLE tt_raw.vote_centers (file_id INTEGER, line INTEGER, id VARCHAR, label VARCHAR, depot_id VARCHAR);

CREATE TABLE tt_raw.baseunits (
    file_id INTEGER, line INTEGER, id VARCHAR, label VARCHAR, vote_center_id VARCHAR, reportunit_id VARCHAR,
    reportunit_label VARCHAR, registered BIGINT, precinct_type BIGINT, serial_number BIGINT, ballot_group BIGINT,
    ballot_print_group BIGINT
);

CREATE TABLE tt_raw.baseunit_districts (file_id INTEGER, line INTEGER, baseunit_id VARCHAR, district_id VARCHAR);

CREATE TABLE tt_raw.voter_groups (
    file_id INTEGER, line INTEGER, id VARCHAR, label VARCHAR, short_label VARCHAR, sort_seq BIGINT,
    ballot_text VARCHAR, ballot_rtf VARCHAR
);

CREATE TABLE tt_raw.races (
    file_id INTEGER, line INTEGER, id VARCHAR, label VARCHAR, race_type BIGINT, rotation BIGINT, district_id VARCHAR,
    vote_for BIGINT, write_ins BIGINT, voter_group_id VARCHAR, rotation_district_id VARCHAR, endorse_race_id VARCHAR,
    preference_race_id VARCHAR, is_off_ballot BOOLEAN, ballot_text VARCHAR, ballot_rtf VARCHAR
);

CREATE TABLE tt_raw.candidates (
    file_id INTEGER, line INTEGER, id VARCHAR, label VARCHAR, race_id VARCHAR, candidate_type BIGINT, sort_seq BIGINT,
    voter_group_id VARCHAR, is_write_in BOOLEAN, is_off_ballot BOOLEAN, ballot_text VARCHAR, ballot_rtf VARCHAR
);

CREATE TABLE tt_raw.ballot_headers (
    file_id INTEGER, line INTEGER, id VARCHAR, label VARCHAR, sort_seq BIGINT, ballot_text VARCHAR, ballot_rtf VARCHAR
);

CREATE TABLE tt_raw.languages (
    file_id INTEGER, line INTEGER, id VARCHAR, label VARCHAR, short_label VARCHAR, sort_seq BIGINT, locale_id BIGINT
);

CREATE TABLE tt_raw.translations (
    file_id INTEGER, line INTEGER, locale_id BIGINT, owner_type BIGINT, owner_id VARCHAR,
    ballot_text VARCHAR, ballot_rtf VARCHAR
);

CREATE TABLE tt_raw.dominion_elements (
    file_id INTEGER, line INTEGER, element VARCHAR, id VARCHAR, label VARCHAR, inside_id VARCHAR, attributes VARCHAR
);
