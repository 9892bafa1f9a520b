-- From format 1 to format 2. Columns are added in the order that sql/tables gives them.

ALTER TABLE tt_raw.inventory ADD COLUMN is_inferred BOOLEAN DEFAULT false;

CREATE TABLE tt_raw.result_gaps (file_id INTEGER, line INTEGER, contest_id VARCHAR, choice_id VARCHAR);

CREATE TABLE tt_raw.result_repeats (
    file_id INTEGER, line INTEGER, first_line INTEGER, contest_id VARCHAR, item VARCHAR, reading VARCHAR
);

-- Format 1 stored no bearing. A user's rule keeps `count`, and a built-in one takes what it now has.
CREATE TEMPORARY MACRO bearing_of(rule) AS CASE
    WHEN rule IN ('procedure.cleared-after-votes', 'procedure.never-closed', 'gems.batch-repeated',
                  'gems.batch-uncommitted') THEN 'count'
    WHEN regexp_matches(rule, '^(vvsg|integrity)\.')
      OR rule IN ('device.missing', 'gems.capture-gap', 'results.definition-differs', 'results.percent',
                  'results.progress', 'results.record-count', 'results.reference') THEN 'record'
    WHEN regexp_matches(rule, '^(device|gems|procedure)\.')
      OR rule IN ('reconcile.audit-data-missing', 'reconcile.manual-change', 'results.nonzero-before') THEN 'procedure'
    ELSE 'count'
END;

CREATE OR REPLACE TABLE tt_audit.rule_runs AS SELECT *, bearing_of(id) AS bearing FROM tt_audit.rule_runs;

CREATE OR REPLACE TABLE tt_audit.findings AS
SELECT *, bearing_of(rule) AS bearing, NULL::VARCHAR AS part_of FROM tt_audit.findings;

DROP MACRO bearing_of;

ALTER TABLE tt_raw.tabulation ADD COLUMN batch VARCHAR;
ALTER TABLE tt_raw.tabulation ADD COLUMN batch_id VARCHAR;
ALTER TABLE tt_raw.tabulation ADD COLUMN place VARCHAR;
ALTER TABLE tt_raw.tabulation ADD COLUMN media_number VARCHAR;
ALTER TABLE tt_raw.tabulation ADD COLUMN task VARCHAR;

CREATE TABLE tt_raw.cvr_files (
    file_id INTEGER, line INTEGER, election VARCHAR, basis VARCHAR, is_lower_bound BOOLEAN, lacks_votes BOOLEAN
);

CREATE TABLE tt_raw.cvr_counts (
    file_id INTEGER, line INTEGER, unit_id VARCHAR, device_id VARCHAR, batch VARCHAR, counting_group VARCHAR,
    cards BIGINT, ballots BIGINT
);

CREATE TABLE tt_raw.cvr_votes (
    file_id INTEGER, line INTEGER, contest VARCHAR, choice VARCHAR, is_write_in BOOLEAN, is_ranked BOOLEAN, votes BIGINT
);

CREATE TABLE tt_raw.check_ins (file_id INTEGER, line INTEGER, unit_id VARCHAR, unit_name VARCHAR, voters BIGINT);

ALTER TABLE tt_raw.files ADD COLUMN is_unproven BOOLEAN;

UPDATE tt_raw.files
SET is_unproven = status <> 'duplicate' AND coalesce(format, '') IN (
    'nist-xml', 'nist-json', 'nist-doc-xml', 'nist-doc-json', 'ess-ds200', 'gems-pcap', 'gems-stream');

ALTER TABLE tt_raw.part_orders ADD COLUMN last_fall INTEGER;
