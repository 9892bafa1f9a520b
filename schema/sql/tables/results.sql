-- Results as their files state them. internal/model/record/results.go describes each row.

CREATE TABLE tt_raw.result_sets (
    file_id INTEGER, line INTEGER, election VARCHAR, election_key VARCHAR, election_date DATE, jurisdiction VARCHAR,
    as_of_raw VARCHAR, as_of_local TIMESTAMP, as_of_offset INTEGER, as_of_seconds BOOLEAN, as_of_iso BOOLEAN,
    status VARCHAR, is_final BOOLEAN, is_test BOOLEAN, ballots_cast BIGINT, registered BIGINT, units_partial BOOLEAN
);

CREATE TABLE tt_raw.result_units (
    file_id INTEGER, line INTEGER, unit_id VARCHAR, unit_name VARCHAR, registered BIGINT, ballots_cast BIGINT
);

CREATE TABLE tt_raw.result_contests (
    file_id INTEGER, line INTEGER, contest_id VARCHAR, name VARCHAR, kind VARCHAR, vote_for BIGINT, seats BIGINT,
    threshold VARCHAR, ballots BIGINT, registered BIGINT, votes BIGINT, undervotes BIGINT, overvotes BIGINT,
    blanks BIGINT, invalid BIGINT, turnout DOUBLE
);

CREATE TABLE tt_raw.result_choices (
    file_id INTEGER, line INTEGER, contest_id VARCHAR, choice_id VARCHAR, name VARCHAR, party VARCHAR,
    is_write_in BOOLEAN, votes BIGINT, percentage DOUBLE, decimals INTEGER, outcome VARCHAR
);

CREATE TABLE tt_raw.result_votes (
    file_id INTEGER, line INTEGER, contest_id VARCHAR, choice_id VARCHAR, party VARCHAR, unit_id VARCHAR,
    unit_name VARCHAR, counting_group VARCHAR, votes BIGINT
);

CREATE TABLE tt_raw.result_gaps (file_id INTEGER, line INTEGER, contest_id VARCHAR, choice_id VARCHAR);

CREATE TABLE tt_raw.result_repeats (
    file_id INTEGER, line INTEGER, first_line INTEGER, contest_id VARCHAR, item VARCHAR, reading VARCHAR
);

CREATE TABLE tt_raw.result_sums (
    file_id INTEGER, line INTEGER, contest_id VARCHAR, item VARCHAR, stated BIGINT, parts BIGINT
);

CREATE TABLE tt_raw.result_percents (
    file_id INTEGER, line INTEGER, contest_id VARCHAR, item VARCHAR, percentage DOUBLE, decimals INTEGER,
    part BIGINT, whole BIGINT
);

CREATE TABLE tt_raw.result_progress (
    file_id INTEGER, line INTEGER, contest_id VARCHAR, area VARCHAR, counting_group VARCHAR, item VARCHAR,
    total BIGINT, started BIGINT, closed BIGINT
);

CREATE TABLE tt_raw.result_groups (
    file_id INTEGER, line INTEGER, counting_group VARCHAR, party VARCHAR, registered BIGINT, ballots_cast BIGINT
);

CREATE TABLE tt_raw.record_counts (file_id INTEGER, line INTEGER, stated BIGINT, actual BIGINT);

CREATE TABLE tt_raw.bad_keys (file_id INTEGER, line INTEGER, fault VARCHAR, item VARCHAR, key_value VARCHAR);
