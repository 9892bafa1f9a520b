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
