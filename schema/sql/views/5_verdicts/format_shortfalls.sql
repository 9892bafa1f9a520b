-- view format_shortfalls: One row for each finding that comes from a vendor's format, which never records what
--   Requirement D asks. Any election on that equipment would give it, so it says nothing of this one.
-- .finding_id: The finding.
CREATE OR REPLACE VIEW format_shortfalls AS
SELECT id AS finding_id FROM tt_audit.findings WHERE of_format AND part_of IS NULL;
