-- view timeline: One row for each event that has a meaning, in its device's order, with the ballots cast so far.
-- .ballots: The device's ballots up to and including this event, tests not counted.
-- hides: device_key, place
CREATE VIEW tt_calc.timeline AS
SELECT device_key, device_id, t.step, file_id, line, ordinal, meaning, failed, instant, clock,
       coalesce(t.place <= x.place, false) AS is_test, greatest(0, t.ballots - coalesce(x.ballots, 0)) AS ballots,
       media_id, user_id, disposition, event_id, description, t.place
FROM tt_calc.numbered_events t
LEFT JOIN tt_calc.test_ends x USING (device_key);
