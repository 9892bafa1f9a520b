-- view ballot_spans: One row for each log of a device, and each day on which the device has a ballot outside tests.
--   Every row of `ballot_events` that has a time is within one. It is small, so a query can use it to choose files.
-- .first_clock: The time of the device's first ballot that day, which may be of a test.
-- .last_clock: The time of its last.
CREATE OR REPLACE VIEW ballot_spans AS
SELECT DISTINCT file_id, device_id, first_clock, last_clock
FROM tt_calc.ballot_days d
JOIN tt_calc.parts USING (device_key)
LEFT JOIN tt_calc.test_ends x USING (device_key)
WHERE last_place > coalesce(x.place, 0) AND first_clock IS NOT NULL;
