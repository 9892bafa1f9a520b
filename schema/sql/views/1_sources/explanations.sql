-- view explanations: One row for each finding that the election file records as explained.
-- .finding_id: The finding.
-- .reason: The auditor's reason.
CREATE OR REPLACE VIEW explanations AS SELECT file_id, line, finding AS finding_id, reason FROM tt_calc.explanations;
