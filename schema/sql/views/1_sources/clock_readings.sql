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
