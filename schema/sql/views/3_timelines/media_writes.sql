-- view media_writes: One row for each time that a scanner wrote ballots to a medium.
-- .ballots: How many.
CREATE OR REPLACE VIEW media_writes AS
SELECT device_id, file_id, line, ordinal, instant, clock, media_id, ballots
FROM tt_calc.replayed
WHERE meaning = 'media_written';
