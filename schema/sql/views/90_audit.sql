-- What the last audit found.

-- view findings: One row for each finding of the last audit. Empty until an audit has run on the present evidence.
-- .id: The same on every run over the same evidence.
-- .rule: The rule that found it.
-- .severity: `high`, `medium`, `low` or `info`.
-- .subject_kind: `device`, `media`, `unit`, `batch`, `connection`, `contest`, `file`, `model` or `case`.
-- .subject: The id of that device or other thing, as the evidence spells it.
-- .summary: What was found, in a sentence.
-- .count: How many events or records show it.
-- .ballots: The ballots involved. NULL where that does not apply or is not known.
-- .unit_id: The unit that it touches, if it touches just one.
-- .contest_id: The contest that it touches, if it touches just one.
-- .evidence_count: How many places the rule cited. Only the first are kept in `finding_evidence`.
-- .explanation: The reason that the election file gives for it. An explained finding does not count for --fail-on.
-- .position: Its place in reports: the gravest first.
-- .bearing: `count` (records disagree on ballots, or ballots lack a record), `procedure` (a step was missed or odd)
--   or `record` (a log's form falls short).
CREATE OR REPLACE VIEW findings AS
SELECT * EXCLUDE (position, bearing, part_of, of_format), position, bearing
FROM tt_audit.findings
WHERE part_of IS NULL;

-- view related_findings: One row for each finding that another accounts for, because one fault caused both. It is not
--   in `findings`, and its other columns are those of that view.
-- .id: The same on every run over the same evidence.
-- .part_of: The finding that stands for it.
-- .rule: The rule that found it.
-- .severity: The severity that it would have alone.
-- .subject_kind: The kind of its subject.
-- .subject: The id of its subject.
-- .summary: What was found, in a sentence.
-- .ballots: The ballots involved.
CREATE OR REPLACE VIEW related_findings AS
SELECT id, part_of, rule, severity, subject_kind, subject, summary, ballots
FROM tt_audit.findings
WHERE part_of IS NOT NULL;

-- view finding_evidence: One row for each place that a finding cites.
-- .finding_id: The finding.
-- .sha256: The file's SHA-256.
-- .line: The line, packet or row. NULL where the whole file is meant.
-- .ordinal: The event cited, if it is one.
-- .note: What the place shows.
-- .position: Its place in the finding's list.
CREATE OR REPLACE VIEW finding_evidence AS
SELECT finding_id, path, sha256, line, file_id, ordinal, note, position
FROM tt_audit.evidence
JOIN tt_calc.files USING (file_id);

-- view finding_ballots: One row for each range of ballots that a finding involves. Ranges of one pool may overlap, so
--   their union counts each ballot once.
-- .finding_id: The finding.
-- .pool: A set of ballots that are numbered from 1, such as `device:K1042`.
-- .first_ballot: The first of the range.
-- .last_ballot: The last.
CREATE OR REPLACE VIEW finding_ballots AS FROM tt_audit.ballots;

-- view rule_runs: One row for each rule of the last audit.
-- .id: The rule.
-- .outcome: `passed`, `findings`, `skipped` or `error`.
-- .reason: What a skipped rule lacked, or what went wrong.
-- .coverage: How much of the case the rule could check, where that is not all.
-- .findings: How many findings it gave.
-- .title: What the rule looks for, in a line.
-- .description: The same in full.
-- .requirement: The requirement that it tests.
-- .clauses: The clauses of VVSG Requirement D that it gives a verdict on.
-- .innocent_causes: The usual harmless reasons for its findings.
-- .next_step: What to check next.
-- .hide_evidence: Its evidence may hold secrets, and is cited but never quoted.
-- .built_in: It ships with tallytrace.
-- .sha256: The SHA-256 of its rule.yaml followed by its rule.sql.
-- .bearing: What its findings bear on, as in `findings`.
CREATE OR REPLACE VIEW rule_runs AS
SELECT * REPLACE (coalesce(string_split(clauses, ' '), []) AS clauses,
                  coalesce(string_split(innocent_causes, chr(10)), []) AS innocent_causes)
FROM tt_audit.rule_runs;

-- view rule_parameters: One row for each parameter of each rule in the last audit.
-- .rule: The rule.
-- .name: The parameter.
-- .value: The value that it ran with, as text.
-- .is_default: The election file does not set it.
CREATE OR REPLACE VIEW rule_parameters AS FROM tt_audit.parameters;

-- view rule_coverage: One row for each rule that looks at devices, each model, and each outcome among its devices.
-- .rule: The rule.
-- .model: The model, as in `device_abilities`.
-- .devices: How many of its devices the row is about.
-- .checked: The rule could have fired on them.
-- .reason: Why it could not.
CREATE OR REPLACE VIEW rule_coverage AS FROM tt_audit.coverage;
