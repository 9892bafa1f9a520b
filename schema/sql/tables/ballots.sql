-- Cast vote records, added up, and poll books' counts. internal/model/record/cvr.go describes each row.

CREATE TABLE tt_raw.cvr_files (
    file_id INTEGER, line INTEGER, election VARCHAR, basis VARCHAR, is_lower_bound BOOLEAN, lacks_votes BOOLEAN
);

CREATE TABLE tt_raw.cvr_counts (
    file_id INTEGER, line INTEGER, unit_id VARCHAR, device_id VARCHAR, batch VARCHAR, counting_group VARCHAR,
    cards BIGINT, ballots BIGINT, records BIGINT
);

CREATE TABLE tt_raw.cvr_votes (
    file_id INTEGER, line INTEGER, contest VARCHAR, choice VARCHAR, is_write_in BOOLEAN, is_ranked BOOLEAN, votes BIGINT
);

-- Where a case has several files of records: how each was compared with the others, and which counts in its place.
CREATE TABLE tt_raw.cvr_rolls (file_id INTEGER, numbering VARCHAR, same_as INTEGER);

CREATE TABLE tt_raw.check_ins (file_id INTEGER, line INTEGER, unit_id VARCHAR, unit_name VARCHAR, voters BIGINT);
