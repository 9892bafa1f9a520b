-- view findings: One row for each finding of the last audit. Empty until an audit has run on the present evidence.
-- .id: The same on every run over the same evidence, wherever that lies. It differs between elections.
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
--
-- Notes lie outside the case, so a report names those that they explain in a variable of its own connection.
CREATE OR REPLACE VIEW findings AS
SELECT * EXCLUDE (position, bearing, part_of, of_format) REPLACE (coalesce(
           explanation, if(list_contains(getvariable('explained_by_notes')::VARCHAR[], id), 'see its notes', NULL)
       ) AS explanation),
       position, bearing
FROM tt_audit.findings
WHERE part_of IS NULL;
