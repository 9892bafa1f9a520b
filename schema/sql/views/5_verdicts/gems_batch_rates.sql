-- view gems_batch_rates: One row for each batch that has ballots and each kind of trouble, beside all the batches.
-- .batch_id: The batch, as in `gems_batches`.
-- .batch: Its number.
-- .packet: Where the batch starts, for `rejected`. Its first ballot with such a mark, for `undefined_mark`.
-- .trouble: `rejected` or `undefined_mark`.
-- .affected: The batch's ballots that had that trouble.
-- .ballots: Its ballots: those accepted or rejected, for `rejected`, and those sent, for `undefined_mark`.
-- .all_affected: The ballots that had that trouble in all batches, this one included.
-- .all_ballots: The ballots of all batches.
-- .peers: How many batches have ballots.
CREATE OR REPLACE VIEW gems_batch_rates AS
WITH troubles AS (
    SELECT batch_id, packet, 'rejected' AS trouble, rejected AS affected, accepted + rejected AS ballots
    FROM gems_batches
    WHERE ballots > 0
    UNION ALL
    SELECT batch_id, min(packet) FILTER (undefined > 0), 'undefined_mark', count(*) FILTER (undefined > 0), count(*)
    FROM gems_messages
    WHERE name = 'ballot_image' AND NOT is_control AND batch_id IS NOT NULL
    GROUP BY batch_id
)
SELECT batch_id, batch, file_id, t.packet, trouble, affected, ballots,
       sum(affected) OVER same_trouble::BIGINT AS all_affected,
       sum(ballots) OVER same_trouble::BIGINT AS all_ballots,
       count(*) OVER same_trouble AS peers
FROM troubles t
JOIN gems_batches USING (batch_id)
WINDOW same_trouble AS (PARTITION BY trouble);
