-- view device_facts: One row each time that a log states something of its device, such as a serial number, a counter
--   or a setting. One that the format lists at every start is here only when it changes.
-- .name: What is stated. A setting is `setting: ` and its label. docs/log-formats.md lists the names that rules use.
-- .value: Its value, as text.
-- .key: Tells apart facts of one name, such as two settings with one label.
-- .step: The `step` of the last event up to it that has a meaning.
-- .ballots: The device's ballots so far, tests not counted.
-- hides: device_key, place, casts
CREATE VIEW tt_calc.device_facts AS
SELECT device_id, name, value, clock, file_id, line, ordinal, key, instant, f.step,
       greatest(0, casts - coalesce(x.ballots, 0)) AS ballots, coalesce(f.place <= x.place, false) AS is_test,
       device_key, f.place, casts
FROM tt_calc.placed_facts f
LEFT JOIN tt_calc.test_ends x USING (device_key);
