-- One row for each event record of a device that several files name, with the record that it is a copy of, if any.
--
-- Two records are one event if they have the same device, code and time, and are the same occurrence of those in their
-- files. The copy that counts is the one in the file with the most of the device's events. Other fields are no part of
-- the match, so that an altered copy shows as altered and not as a second event. `place` merges the files into one
-- order: an event that only a lesser copy has comes straight after its predecessor there.
-- empty without: tt_calc.parts GROUP BY device_key HAVING min(file_id) <> max(file_id)
CREATE TABLE tt_calc.overlaps AS
WITH repeated_devices AS (
    SELECT device_key FROM tt_calc.parts GROUP BY ALL HAVING min(file_id) <> max(file_id)
), shared_kinds AS (
    SELECT file_id, part, kind_id, device_key, coalesce(event_id, replace(description, ' ', ''), '') AS code
    FROM tt_calc.kind_counts
    JOIN tt_calc.parts USING (file_id, part)
    JOIN tt_raw.kinds USING (kind_id)
    WHERE device_key IN (FROM repeated_devices)
), records AS MATERIALIZED (
    SELECT device_key, file_id, ordinal, coalesce(sequence, number::VARCHAR) AS sequence, code, lower(hash) AS hash,
           coalesce(to_utc(time_local, time_offset), time_local) AS instant,
           CASE WHEN time_local IS NULL THEN time_raw END AS bad_time
    FROM tt_raw.events
    JOIN shared_kinds USING (file_id, part, kind_id)
), file_spans AS (
    SELECT device_key, file_id, count(*) AS events,
           arg_min(instant, ordinal) AS first_at, arg_max(instant, ordinal) AS last_at
    FROM records
    GROUP BY ALL
), exports AS (
    SELECT device_key, file_id,
           row_number() OVER (PARTITION BY device_key ORDER BY events DESC, rank) AS preference,
           row_number() OVER (PARTITION BY device_key ORDER BY first_at, last_at, rank) << 32 AS base
    FROM file_spans
    JOIN tt_calc.files USING (file_id)
), occurrences AS (
    SELECT *, base + ordinal AS own_position,
           row_number() OVER (PARTITION BY device_key, file_id, code, instant, bad_time ORDER BY ordinal) AS nth
    FROM records
    JOIN exports USING (device_key, file_id)
), best_records AS (
    SELECT *, first_value({'file_id': file_id, 'ordinal': ordinal, 'position': own_position, 'sequence': sequence,
                           'hash': hash})
              OVER (PARTITION BY device_key, code, instant, bad_time, nth ORDER BY preference) AS best
    FROM occurrences
), copies AS (
    -- A log that was split in the middle of a second only touches the next one. Records whose hashes differ are two
    -- events, unless a hash that the files share shows one to be an altered copy.
    SELECT *, best.file_id <> file_id AND NOT coalesce(
               sequence <> best.sequence AND min(instant) OVER pair = max(instant) OVER pair
               OR hash <> best.hash AND NOT bool_or(hash = best.hash) OVER pair, false) AS is_copy
    FROM best_records
    WINDOW pair AS (PARTITION BY device_key, file_id, best.file_id)
), anchors AS (
    SELECT *, last_value(CASE WHEN is_copy THEN best.position END IGNORE NULLS)
              OVER (PARTITION BY device_key, file_id ORDER BY ordinal) AS anchor
    FROM copies
)
SELECT device_key, file_id, ordinal,
       CASE WHEN is_copy THEN best.file_id END AS original_file_id,
       CASE WHEN is_copy THEN best.ordinal END AS original_ordinal,
       row_number() OVER (
           PARTITION BY device_key ORDER BY coalesce(anchor, own_position), anchor IS NOT NULL, own_position
       )::INTEGER AS place
FROM anchors;
