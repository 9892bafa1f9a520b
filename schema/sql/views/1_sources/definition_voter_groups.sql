-- view definition_voter_groups: One row for each party.
CREATE OR REPLACE VIEW definition_voter_groups AS FROM tt_raw.voter_groups;
