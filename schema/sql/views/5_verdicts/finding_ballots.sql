-- view finding_ballots: One row for each range of ballots that a finding involves. Ranges of one pool may overlap, so
--   their union counts each ballot once.
-- .finding_id: The finding.
-- .pool: A set of ballots that are numbered from 1, such as `device:K1042`.
-- .first_ballot: The first of the range.
-- .last_ballot: The last.
CREATE OR REPLACE VIEW finding_ballots AS FROM tt_audit.ballots;
