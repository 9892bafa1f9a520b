-- view event_texts: One row for each thing that a device's events say in their own words. Search it, and
--   not `events`, for speed.
-- .text: The description and the details.
-- .events: How many records the row stands for. The line and ordinal are those of the first.
CREATE OR REPLACE VIEW event_texts AS
SELECT file_id, line, ordinal, device_id, events, concat_ws(' ', logged_description, details) AS text
FROM tt_calc.usage
WHERE logged_description IS NOT NULL OR details IS NOT NULL
UNION ALL
SELECT file_id, e.line, ordinal, device_id, 1, e.details
FROM tt_raw.events e
JOIN tt_calc.parts USING (file_id, part)
WHERE e.details IS NOT NULL;
