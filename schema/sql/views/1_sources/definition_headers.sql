-- view definition_headers: One row for each heading on the ballot.
CREATE OR REPLACE VIEW definition_headers AS FROM tt_raw.ballot_headers;
