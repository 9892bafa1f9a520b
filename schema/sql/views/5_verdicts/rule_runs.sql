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
-- .awaits: The kind of record for want of which it was skipped, as in `record_requests`.
-- .is_partial: It ran, and left part of the case unchecked. `coverage` says which.
CREATE OR REPLACE VIEW rule_runs AS
SELECT * REPLACE (coalesce(string_split(clauses, ' '), []) AS clauses,
                  coalesce(string_split(innocent_causes, chr(10)), []) AS innocent_causes)
FROM tt_audit.rule_runs;
