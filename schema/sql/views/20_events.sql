-- The events of every log, with their meanings, and with copies from overlapping files set aside.

-- All that is known of each kind of event in each part. Joining this one table
-- to tt_raw.events gives the events view.
CREATE TABLE tt_calc.usage AS
WITH meanings AS (
    SELECT profile_id, unnest(kind_ids) AS kind_id, documented, has_docs, id_documented, type_documented,
           m.meaning, m.source, m.failed, m.survives_failure, m.description AS lexicon_text, m.is_routine
    FROM tt_calc.documented
    LEFT JOIN tt_calc.meanings m USING (wording_id)
), kinds AS (
    SELECT profile_id, k.* REPLACE (coalesce(k.description, documented, lexicon_text) AS description),
           k.description AS logged_description, documented, has_docs, id_documented, type_documented,
           coalesce(r.failed, false) OR coalesce(regexp_matches(
               CASE WHEN k.disposition = 'other' THEN k.other_disposition ELSE k.disposition END,
               '(?i)^\s*(unmapped: )?(fail|error|unsuccess|denied|reject|abort)'), false) AS is_failed,
           r.meaning AS attempted, r.source AS meaning_source, survives_failure,
           r.meaning IS NOT NULL OR coalesce(is_routine, false) OR documented IS NOT NULL AS is_known
    FROM meanings r
    JOIN tt_raw.kinds k USING (kind_id)
), counts AS MATERIALIZED (
    -- Joined first, or the planner may pair every part with every kind of its profile.
    SELECT c.*, p.device_key, p.device_id, p.profile_id
    FROM tt_calc.kind_counts c
    JOIN tt_calc.parts p USING (file_id, part)
)
SELECT c.* EXCLUDE (profile_id),
       k.* EXCLUDE (profile_id, kind_id, is_failed, survives_failure, is_known), is_failed AS failed,
       -- An outcome that a user's format does not map is not known to be a success.
       CASE WHEN survives_failure OR NOT (is_failed OR coalesce(starts_with(disposition, 'unmapped: '), false))
            THEN attempted END AS meaning,
       is_known
FROM counts c
JOIN kinds k USING (profile_id, kind_id);

-- The events of devices that appear in several files, matched up.
--
-- Two records are one event if they have the same device, code and time, and
-- are the same occurrence of those in their files. The copy that counts is the
-- one in the file with the most of the device's events. Other fields are no
-- part of the match, so that an altered copy shows as altered and not as a
-- second event. `place` merges the files into one order: an
-- event that only a lesser copy has comes straight after its predecessor there.
CREATE TABLE tt_calc.overlaps AS
WITH repeated_devices AS (
    SELECT device_key FROM tt_calc.parts GROUP BY ALL HAVING min(file_id) <> max(file_id)
), shared_kinds AS (
    SELECT file_id, part, kind_id, device_key, coalesce(event_id, replace(logged_description, ' ', ''), '') AS code
    FROM tt_calc.usage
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

-- view event_records: One row for each event record as it was read, copies included. The columns are those of `events`.
-- view events: One row for each event. An event that two files hold is here once; identical events within one file
--   are all kept.
-- view *: Any view.
-- .sequence: The device's own number for the event, as text.
-- .type: The vendor's type.
-- .time_raw: The time as written.
-- .time_local: The time on the device's clock. NULL if missing or impossible.
-- .utc_offset: The zone that the text gives, in minutes east of UTC. NULL if it gives none.
-- .time_utc: The time in UTC. NULL when neither the text nor the election file gives a zone.
-- .severity: The vendor's severity.
-- .description: The event's text, or failing that its documentation's.
-- .details: Whatever else the event says.
-- .hash: The hash that the log gives. It is not verified.
-- .other_disposition: The outcome, where `disposition` is `other`.
-- .logged_description: The event's own text, without the fallback to documentation.
-- .attempted: The meaning that the event has, or would have had if it had not failed.
-- .meaning_source: Where the meaning comes from: `election` (the election file), `lexicon` or `inferred`.
-- .time_has_seconds: `time_raw` gives seconds.
-- .time_is_iso: `time_raw` has the form of ISO 8601 with a four-digit year.
-- .end_line: The last line of the record.
-- .part: Which run of one device's events in the file it belongs to. Join to `log_parts`.
-- .is_known: It has a meaning, is one of its format's routine lines, or is documented. A catch-all does not count.
CREATE OR REPLACE VIEW event_records AS
SELECT file_id, e.line, e.ordinal, device_id, coalesce(sequence, number::VARCHAR) AS sequence, event_id, type,
       -- A time in one of the commonest forms is not stored as text: the bits of time_form say how to write it again.
       CASE WHEN time_form & 16 > 0 THEN strftime(time_local, '%m/%d/%Y %H:%M:%S')
            WHEN time_form & 4 > 0 THEN concat(
                strftime(time_local, '%Y-%m-%dT%H:%M:%S'),
                CASE WHEN time_form & 8 > 0 THEN 'Z'
                     ELSE CASE WHEN time_offset < 0 THEN '-' ELSE '+' END
                          || printf('%02d:%02d', abs(time_offset) // 60, abs(time_offset) % 60) END)
            ELSE time_raw END AS time_raw,
       time_local,
       time_offset AS utc_offset, to_utc(time_local, time_offset) AS time_utc,
       disposition, user_id, severity, description, coalesce(e.details, u.details) AS details,
       hash, media_id, meaning,
       coalesce(to_utc(time_local, time_offset), time_local) AS instant,
       to_clock(time_local, time_offset) AS clock,
       failed, attempted, meaning_source, other_disposition, logged_description,
       time_form & 1 > 0 AS time_has_seconds, time_form & 2 > 0 AS time_is_iso,
       e.line + more_lines AS end_line, part, is_known
FROM tt_raw.events e
JOIN tt_calc.usage u USING (file_id, part, kind_id);

-- view event_copies: One row for each record that repeats an event of another file, and so is left out of `events`.
--   Records match by device, event id and time.
-- .original_file_id: The file of the record that counts.
-- .original_ordinal: Its ordinal there.
CREATE OR REPLACE VIEW event_copies AS
SELECT file_id, ordinal, original_file_id, original_ordinal
FROM tt_calc.overlaps
WHERE original_file_id IS NOT NULL;

CREATE OR REPLACE VIEW events AS FROM event_records ANTI JOIN event_copies USING (file_id, ordinal);

-- view event_kinds: `event_records` counted by file, device and wording, a wording perhaps over several rows. It is far
--   smaller, so a question about what kinds of event occur is best asked here.
-- .events: How many records there are of this kind.
-- .line: The line of the first.
-- .ordinal: The ordinal of the first.
-- .documented: The documentation's text for the event id.
-- .has_docs: Some documentation file applies to the device.
-- .id_documented: That documentation has the event id.
-- .type_documented: That documentation has the type.
CREATE OR REPLACE VIEW event_kinds AS SELECT * EXCLUDE (kind_id, device_key, details) FROM tt_calc.usage;

-- view event_texts: What events say in their own words, with like records of a device taken together. Search it, and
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

-- view log_parts: One row for each run of one device's events in a file, with what the file says of the device.
-- .part: Numbers the runs of a file.
-- .type: The kind of device, such as `dre`, `scan-single` or `ems`.
-- .other_type: The kind, where `type` is `other`.
-- .hash_type: The algorithm of its events' hashes.
-- .other_hash_type: The algorithm, where `hash_type` is `other`.
-- .details: The file's remarks on the device.
CREATE OR REPLACE VIEW log_parts AS
SELECT file_id, part, nullif(line, 0) AS line, device_id, manufacturer, model, type, other_type, version,
       hash_type, other_hash_type, details
FROM tt_calc.parts;
