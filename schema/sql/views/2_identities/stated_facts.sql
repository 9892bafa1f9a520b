-- One row each time that a log states a fact, copies left out.
-- empty without: tt_raw.facts
CREATE TABLE tt_calc.stated_facts AS
SELECT p.device_key, p.device_id, f.name, f.key, f.value, f.file_id, f.line, f.ordinal,
       coalesce(o.place, f.ordinal) AS place, f.name = p.elections AS names_election,
       coalesce(to_utc(time_local, time_offset), time_local) AS instant, to_clock(time_local, time_offset) AS clock
FROM tt_raw.events e
JOIN tt_raw.facts f USING (file_id, part, ordinal)
JOIN tt_calc.parts p USING (file_id, part)
LEFT JOIN tt_calc.overlaps o ON o.file_id = f.file_id AND o.ordinal = f.ordinal
WHERE o.original_file_id IS NULL AND f.file_id NOT IN (SELECT file_id FROM tt_calc.other_logs);
