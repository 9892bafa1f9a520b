-- view definition_candidates: One row for each candidate or answer.
-- .race_id: Its race.
-- .candidate_type: 0 candidate, 1 write-in, 2 registered write-in.
-- .is_write_in: It is not printed on the ballot.
CREATE OR REPLACE VIEW definition_candidates AS FROM tt_raw.candidates;
