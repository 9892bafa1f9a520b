-- One row for each event record of a device that several files name, with the record that it is a copy of, if any.
--
-- Two records are one event if they have the same device, code and time, and are the same occurrence of those in their
-- files. The copy that counts is the one in the file with the most of the device's events. Other fields are no part of
-- the match, so that an altered copy shows as altered and not as a second event. `place` merges the files into one
-- order: an event that only a lesser copy has comes straight after its predecessor there. Where one of a device's files
-- has lost its seconds, times are matched by the minute.
-- empty without: tt_calc.parts GROUP BY device_key HAVING min(file_id) <> max(file_id)
CREATE TABLE tt_calc.overlaps AS
WITH repeated_devices AS (
    SELECT device_key, coalesce(bool_or(has_seconds) AND NOT bool_and(has_seconds), false) AS is_by_minute
    FROM tt_calc.parts
    LEFT JOIN tt_raw.logs USING (file_id)
    GROUP BY ALL
    HAVING min(file_id) <> max(file_id)
), shared_kinds AS (
    SELECT file_id, part, kind_id, device_key, is_by_minute,
           coalesce(event_id, replace(description, ' ', ''), '') AS code
    FROM tt_calc.kind_counts
    JOIN tt_calc.parts USING (file_id, part)
    JOIN tt_raw.kinds USING (kind_id)
    JOIN repeated_devices USING (device_key)
), records AS MATERIALIZED (
    SELECT device_key, file_id, ordinal, code, lower(hash) AS hash,
           coalesce(sequence, number::VARCHAR, nullif(concat_ws('|', id_key(unit_id), id_key(batch), ballots), ''))
               AS sequence,
           coalesce(to_utc(time_local, time_offset), time_local) AS exact,
           CASE WHEN is_by_minute THEN date_trunc('minute', exact) ELSE exact END AS instant,
           CASE WHEN time_local IS NULL THEN time_raw END AS bad_time
    FROM tt_raw.events
    JOIN shared_kinds USING (file_id, part, kind_id)
    LEFT JOIN tt_raw.tabulation USING (file_id, ordinal)
), file_spans AS (
    SELECT device_key, file_id, count(*) AS events, bool_or(exact <> instant) AS is_finer,
           arg_min(instant, ordinal) AS first_at, arg_max(instant, ordinal) AS last_at
    FROM records
    GROUP BY ALL
), exports AS (
    SELECT device_key, file_id,
           row_number() OVER (PARTITION BY device_key ORDER BY is_finer DESC, events DESC, rank) AS preference,
           row_number() OVER (PARTITION BY device_key ORDER BY first_at, last_at, rank) << 32 AS base
    FROM file_spans
    JOIN tt_calc.files USING (file_id)
), occurrences AS (
    SELECT *, base + ordinal AS own_position,
           row_number() OVER (PARTITION BY device_key, file_id, code, instant, bad_time ORDER BY ordinal) AS nth,
           row_number() OVER (PARTITION BY device_key, file_id, code, instant, bad_time, sequence, hash
                              ORDER BY ordinal) AS nth_twin
    FROM records
    JOIN exports USING (device_key, file_id)
), best_records AS (
    SELECT *, first_value({'file_id': file_id, 'ordinal': ordinal, 'position': own_position, 'sequence': sequence,
                           'hash': hash})
              OVER (PARTITION BY device_key, code, instant, bad_time, nth ORDER BY preference) AS best
    FROM occurrences
), matches AS (
    -- A log that was split in the middle of a second only touches the next one, with another number or another load.
    -- Records whose hashes differ are two events, unless a hash that the files share shows one to be an altered copy.
    SELECT *, best.file_id <> file_id AND NOT coalesce(
               sequence <> best.sequence AND min(instant) OVER pair = max(instant) OVER pair
               OR hash <> best.hash AND NOT bool_or(hash = best.hash) OVER pair, false) AS is_match
    FROM best_records
    WINDOW pair AS (PARTITION BY device_key, file_id, best.file_id)
), twins AS (
    -- What is not the record in its place may still be another of that second.
    SELECT *, first_value({'file_id': file_id, 'ordinal': ordinal, 'position': own_position})
              OVER (PARTITION BY device_key, code, instant, bad_time, sequence, hash, nth_twin ORDER BY preference)
              AS twin
    FROM matches
), copies AS (
    SELECT *, CASE WHEN is_match THEN {'file_id': best.file_id, 'ordinal': best.ordinal, 'position': best.position}
                   WHEN twin.file_id <> file_id AND best.file_id <> file_id THEN twin END AS original
    FROM twins
), anchors AS (
    SELECT *, last_value(original.position IGNORE NULLS)
              OVER (PARTITION BY device_key, file_id ORDER BY ordinal) AS anchor
    FROM copies
)
SELECT device_key, file_id, ordinal,
       original.file_id AS original_file_id,
       original.ordinal AS original_ordinal,
       row_number() OVER (
           PARTITION BY device_key ORDER BY coalesce(anchor, own_position), anchor IS NOT NULL, own_position
       )::INTEGER AS place
FROM anchors;
