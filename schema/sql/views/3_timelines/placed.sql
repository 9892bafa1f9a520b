-- One row for each event that has a meaning, with its place in its device's order.
CREATE VIEW tt_calc.placed AS
SELECT u.* EXCLUDE (ordinal, line), e.ordinal, e.line, coalesce(o.place, e.ordinal) AS place,
       coalesce(to_utc(time_local, time_offset), time_local) AS instant, to_clock(time_local, time_offset) AS clock
FROM tt_raw.events e
JOIN (FROM tt_calc.usage ANTI JOIN tt_calc.other_logs USING (file_id) WHERE meaning IS NOT NULL) u
    USING (file_id, part, kind_id)
LEFT JOIN tt_calc.overlaps o ON o.file_id = e.file_id AND o.ordinal = e.ordinal
LEFT JOIN tt_calc.audited_spans s ON s.device_key = u.device_key
WHERE o.original_file_id IS NULL AND coalesce(coalesce(o.place, e.ordinal) BETWEEN first_place AND last_place, true);
