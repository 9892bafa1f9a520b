-- What the election file says.

-- view election: One row: what the election file says. A column is NULL where it is silent.
-- .file_id: The election file.
-- .name: The election's name.
-- .date: Election day.
-- .timezone: The zone of times that carry none.
-- .polls_open: When the polls were to open.
-- .polls_close: When they were to close.
-- .batch_start_card: The CardRotId of a GEMS batch start card.
-- .ender_card: The CardRotId of a GEMS ender card.
CREATE OR REPLACE VIEW election AS
SELECT file_id, name, date, timezone, polls_open::TIME AS polls_open, polls_close::TIME AS polls_close,
       batch_start_card, ender_card
FROM tt_calc.election;

-- view administrators: One row for each user or role that may set a clock.
-- .user_id: The user or role, as the election file spells it.
CREATE OR REPLACE VIEW administrators AS FROM tt_calc.administrators;

-- view clock_readings: One row for each reading of a device's clock beside a trusted one.
-- .shown: What the device showed, comparable with `instant`.
-- .actual: What the trusted clock showed, likewise.
-- .error_seconds: `shown` less `actual`: positive when the device is fast.
CREATE OR REPLACE VIEW clock_readings AS
WITH readings AS (
    SELECT file_id, line, device AS device_id,
           -- Where only one of the two gives a zone, and the election gives none, it serves both.
           coalesce(to_utc(shown_local, shown_offset), to_utc(shown_local, actual_offset), shown_local) AS shown,
           coalesce(to_utc(actual_local, actual_offset), to_utc(actual_local, shown_offset), actual_local) AS actual
    FROM tt_calc.clock_readings
)
SELECT *, epoch(shown - actual) AS error_seconds
FROM readings;

-- view explanations: One row for each finding that the election file records as explained.
-- .finding_id: The finding.
-- .reason: The auditor's reason.
CREATE OR REPLACE VIEW explanations AS SELECT file_id, line, finding AS finding_id, reason FROM tt_calc.explanations;
