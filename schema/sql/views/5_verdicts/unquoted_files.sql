-- view unquoted_files: One row for each file whose lines are cited and never quoted: the `private_files`, and those
--   cited by a rule that has `hide_evidence`.
-- .holds: As in `private_files`. It is `secrets` for such a rule's.
CREATE OR REPLACE VIEW unquoted_files AS
FROM tt_calc.private_files
UNION
SELECT e.file_id, 'secrets'
FROM tt_audit.evidence e
JOIN tt_audit.findings f ON f.id = finding_id
JOIN tt_audit.rule_runs r ON r.id = f.rule
ANTI JOIN tt_calc.private_files p ON p.file_id = e.file_id
WHERE hide_evidence;
