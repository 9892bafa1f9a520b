CREATE TABLE tt_audit.rule_runs (
    id              VARCHAR,
    outcome         VARCHAR,
    reason          VARCHAR,
    coverage        VARCHAR,
    findings        INTEGER,
    title           VARCHAR,
    description     VARCHAR,
    requirement     VARCHAR,
    clauses         VARCHAR, -- separated by spaces
    innocent_causes VARCHAR, -- one a line
    next_step       VARCHAR,
    hide_evidence   BOOLEAN,
    built_in        BOOLEAN,
    sha256          VARCHAR,
    bearing         VARCHAR,
    awaits          VARCHAR,
    is_partial      BOOLEAN
);

CREATE TABLE tt_audit.parameters (rule VARCHAR, name VARCHAR, value VARCHAR, is_default BOOLEAN);

-- What the audit was asked to run, and what it had to warn of.
CREATE TABLE tt_audit.remarks (position INTEGER, kind VARCHAR, text VARCHAR);

CREATE TABLE tt_audit.findings (
    position       INTEGER,
    id             VARCHAR,
    rule           VARCHAR,
    severity       VARCHAR,
    subject_kind   VARCHAR,
    subject        VARCHAR,
    summary        VARCHAR,
    count          BIGINT,
    ballots        BIGINT,
    unit_id        VARCHAR,
    contest_id     VARCHAR,
    evidence_count INTEGER,
    explanation    VARCHAR,
    bearing        VARCHAR,
    part_of        VARCHAR, -- the finding that accounts for it
    of_format      BOOLEAN  -- any election on that equipment would give it
);

CREATE TABLE tt_audit.evidence (
    finding_id VARCHAR, position INTEGER, file_id INTEGER, line INTEGER, ordinal INTEGER, note VARCHAR
);

CREATE TABLE tt_audit.ballots (finding_id VARCHAR, pool VARCHAR, first_ballot BIGINT, last_ballot BIGINT);

CREATE TABLE tt_audit.coverage (rule VARCHAR, model VARCHAR, devices BIGINT, checked BOOLEAN, reason VARCHAR);
