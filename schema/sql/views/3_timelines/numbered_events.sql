-- One row for each event of tt_calc.placed, with its step and the ballots up to it, tests included.
CREATE VIEW tt_calc.numbered_events AS
SELECT p.*, steps_before + bit_count(event_bits & ((2::BIGINT << (place & 31)) - 1)) AS step,
       ballots_before + bit_count(ballot_bits & ((2::BIGINT << (place & 31)) - 1)) AS ballots
FROM tt_calc.placed p
-- Every event has its block. With an inner join the planner expects few rows, and may hold them all in memory.
LEFT JOIN tt_calc.blocks b ON b.device_key = p.device_key AND b.block = place >> 5;
