-- Numbers each device's events and ballots.

-- Each device's events that have a meaning, with their place in its order.
CREATE VIEW tt_calc.placed AS
SELECT u.* EXCLUDE (ordinal, line), e.ordinal, e.line, coalesce(o.place, e.ordinal) AS place,
       coalesce(to_utc(time_local, time_offset), time_local) AS instant, to_clock(time_local, time_offset) AS clock
FROM tt_raw.events e
JOIN (FROM tt_calc.usage WHERE meaning IS NOT NULL) u USING (file_id, part, kind_id)
LEFT JOIN tt_calc.overlaps o ON o.file_id = e.file_id AND o.ordinal = e.ordinal
LEFT JOIN tt_calc.audited_spans s ON s.device_key = u.device_key
WHERE o.original_file_id IS NULL AND coalesce(coalesce(o.place, e.ordinal) BETWEEN first_place AND last_place, true);

-- Numbering every event with a window would sort them all. Instead each block
-- of 32 places has a bit for each event and for each ballot, and the counts
-- before it. An event's number is then its block's count and the bits up to its own.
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

-- Each event of tt_calc.placed with its step, and the ballots up to it, tests included.
CREATE VIEW tt_calc.timeline AS
SELECT p.*, steps_before + bit_count(event_bits & ((2::BIGINT << (place & 31)) - 1)) AS step,
       ballots_before + bit_count(ballot_bits & ((2::BIGINT << (place & 31)) - 1)) AS ballots
FROM tt_calc.placed p
-- Every event has its block. With an inner join the planner expects few rows, and may hold them all in memory.
LEFT JOIN tt_calc.blocks b ON b.device_key = p.device_key AND b.block = place >> 5;

-- Each fact with the step that it follows, and the ballots up to it, tests included.
CREATE TABLE tt_calc.placed_facts AS
WITH audited_facts AS (
    SELECT f.*
    FROM tt_calc.stated_facts f
    LEFT JOIN tt_calc.audited_spans USING (device_key)
    WHERE coalesce(place BETWEEN first_place AND last_place, true)
), masked_blocks AS (
    SELECT f.*, steps_before, ballots_before, event_bits, ballot_bits,
           CASE WHEN b.block = place >> 5 THEN (2::BIGINT << (place & 31)) - 1 ELSE -1 END AS up_to
    FROM audited_facts f
    ASOF LEFT JOIN tt_calc.blocks b ON b.device_key = f.device_key AND place >> 5 >= b.block
)
SELECT device_key, device_id, name, key, value, file_id, line, ordinal, place, instant, clock,
       coalesce(steps_before + bit_count(event_bits & up_to), 0) AS step,
       coalesce(ballots_before + bit_count(ballot_bits & up_to), 0) AS ballots
FROM masked_blocks;
