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
