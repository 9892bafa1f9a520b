-- view ballot_events: One row for each `ballot_cast` event outside tests. It says when, and never how, someone voted.
-- .number: Counts the device's ballots, from 1.
CREATE OR REPLACE VIEW ballot_events AS
SELECT device_id, ballots AS number, step, file_id, line, ordinal, instant, clock, media_id
FROM tt_calc.timeline
WHERE meaning = 'ballot_cast' AND NOT is_test;
