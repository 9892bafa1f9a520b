-- One row for each block of 32 places in a device's order. Numbering every event with a window would sort them all.
-- Instead each block has a bit for each event and for each ballot, and the counts before it. An event's
-- number is then its block's count and the bits up to its own.
CREATE TABLE tt_calc.blocks AS
WITH block_bits AS (
    SELECT device_key, place >> 5 AS block, bit_or(1::BIGINT << (place & 31)) AS event_bits,
           bit_or((meaning = 'ballot_cast')::BIGINT << (place & 31)) AS ballot_bits
    FROM tt_calc.placed
    GROUP BY ALL
)
SELECT *, (sum(bit_count(event_bits)) OVER device - bit_count(event_bits))::INTEGER AS steps_before,
       (sum(bit_count(ballot_bits)) OVER device - bit_count(ballot_bits))::INTEGER AS ballots_before
FROM block_bits
WINDOW device AS (PARTITION BY device_key ORDER BY block ROWS UNBOUNDED PRECEDING);
