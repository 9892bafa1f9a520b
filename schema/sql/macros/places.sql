-- How far a device had got at a place in its order. `b` is the last row of tt_calc.blocks that starts before it.

CREATE OR REPLACE MACRO bits_up_to(place, number) AS
    CASE WHEN number = place >> 5 THEN (2::BIGINT << (place & 31)) - 1 ELSE -1 END;

CREATE OR REPLACE MACRO step_at(place, b) AS
    coalesce(b.steps_before + bit_count(b.event_bits & bits_up_to(place, b.block)), 0);

CREATE OR REPLACE MACRO casts_at(place, b) AS
    coalesce(b.ballots_before + bit_count(b.ballot_bits & bits_up_to(place, b.block)), 0);
