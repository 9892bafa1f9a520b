-- view gems_ballot_marks: One row for each marked oval of each ballot in a batch. It shows how ballots were voted, in
--   the order of scanning, so no report and no export has it.
-- .position: The ballot's `position` in `gems_messages`.
-- .accepted: The server accepted the ballot.
-- .mark: 1 voted, 2 undefined, 3 not defined by the protocol.
CREATE OR REPLACE VIEW gems_ballot_marks AS
WITH ovals AS (
    SELECT *, unnest(range(4 * octet_length(data)))::INTEGER AS oval FROM tt_calc.gems_ballots
)
SELECT file_id, packet, connection, batch, position, card, accepted, oval,
       2 * get_bit(data::BIT, 2 * oval) + get_bit(data::BIT, 2 * oval + 1) AS mark
FROM ovals
WHERE mark > 0;
