-- Which of the vendors' documentation applies to each device, and what it says of each event.

-- A part is a run of one device's events in one file. Parts of one device
-- share a device_key; one whose device is unknown has a key of its own. Parts
-- share a profile_id if the same documentation and lexicons apply to them.
CREATE TABLE tt_calc.parts AS
WITH named_parts AS (
    SELECT p.* REPLACE (i.device_id AS device_id),
           f.rank, l.lexicon, l.may_show_swaps, cast_is, follows, tests, elections, guessed_opening,
           coalesce(p.model, p.manufacturer, 'unnamed model') AS model_name
    FROM tt_raw.parts p
    JOIN tt_calc.identities i USING (file_id, part)
    JOIN tt_calc.files f USING (file_id)
    JOIN tt_raw.logs l USING (file_id)
    LEFT JOIN tt_raw.declarations USING (file_id)
), documented_parts AS (
    SELECT *, CASE WHEN device_id IN (SELECT trim(device_id) FROM tt_raw.doc_headers) THEN device_id END
              AS documented_id
    FROM named_parts
)
SELECT *,
       dense_rank() OVER (
           ORDER BY device_id, CASE WHEN device_id IS NULL THEN (rank::BIGINT << 32) + part END
       )::INTEGER AS device_key,
       dense_rank() OVER (ORDER BY lexicon, manufacturer, model, version, documented_id)::INTEGER AS profile_id
FROM documented_parts;

-- How many events of each kind each part has, and where the first is.
CREATE TABLE tt_calc.kind_counts AS
SELECT file_id, part, kind_id, count(*) AS events, min(ordinal) AS ordinal, min(line) AS line
FROM tt_raw.events
GROUP BY ALL;

-- Each distinct way in which a profile's events are worded.
CREATE TABLE tt_calc.wordings AS
WITH profile_kinds AS (
    SELECT DISTINCT profile_id, lexicon, manufacturer, model, version, documented_id, kind_id
    FROM tt_calc.kind_counts
    JOIN tt_calc.parts USING (file_id, part)
), wordings AS (
    SELECT profile_id, lexicon, manufacturer, model, version, documented_id, event_id, k.type, description,
           list(kind_id) AS kind_ids
    FROM profile_kinds
    JOIN tt_raw.kinds k USING (kind_id)
    GROUP BY ALL
)
SELECT row_number() OVER ()::INTEGER AS wording_id, *
FROM wordings;

-- Documentation applies by device id, else by manufacturer, model and version.
-- Failing both, the file that covers most of a profile's codes applies.
CREATE TABLE tt_calc.doc_links AS
WITH profiles AS (
    SELECT profile_id, manufacturer, model, version, documented_id, count(DISTINCT event_id) AS codes
    FROM tt_calc.wordings
    GROUP BY ALL
), profile_codes AS (
    SELECT DISTINCT profile_id, event_id FROM tt_calc.wordings
), covered AS (
    SELECT profile_id, file_id, count(DISTINCT code) AS covered
    FROM profile_codes w
    JOIN tt_raw.doc_entries d ON d.kind = 'id' AND trim(d.code) = trim(w.event_id)
    GROUP BY ALL
), candidates AS (
    SELECT profile_id, file_id, 'device id' AS basis, 1.0::DOUBLE AS preference
    FROM profiles p
    JOIN tt_raw.doc_headers h ON trim(h.device_id) = p.documented_id
    UNION ALL
    SELECT profile_id, file_id, 'model', CASE WHEN h.device_id IS NULL THEN 2 ELSE 3 END
    FROM profiles p
    JOIN tt_raw.doc_headers h
      ON name_key(h.manufacturer) = name_key(p.manufacturer) AND name_key(h.model) = name_key(p.model)
    WHERE coalesce(lower(trim(h.version)) = lower(trim(p.version)), true)
    UNION ALL
    SELECT profile_id, file_id, 'coverage', 5 - covered / codes
    FROM profiles
    JOIN covered USING (profile_id)
    WHERE 2 * covered > codes
)
SELECT profile_id, file_id, basis FROM candidates
QUALIFY preference = min(preference) OVER (PARTITION BY profile_id);

INSERT INTO tt_calc.notes
SELECT d.file_id, NULL,
       'no documentation matches '
       || coalesce(nullif(concat_ws(' ', p.manufacturer, p.model, p.version), ''), 'devices with no model')
       || ', so this file is used: it covers most of their event ids'
FROM tt_calc.doc_links d
JOIN tt_calc.parts p USING (profile_id)
WHERE basis = 'coverage'
GROUP BY ALL;

-- What the lexicons are asked about. The program answers in tt_calc.meanings.
CREATE TABLE tt_calc.documented AS
WITH entries AS (
    SELECT profile_id, kind, trim(code) AS code,
           arg_max(coalesce(trim(description), ''), (coalesce(h.generated_date, ''), -f.rank, -e.line)) AS description
    FROM tt_calc.doc_links
    JOIN tt_raw.doc_entries e USING (file_id)
    JOIN tt_calc.files f USING (file_id)
    LEFT JOIN tt_raw.doc_headers h USING (file_id)
    GROUP BY ALL
)
SELECT w.* EXCLUDE (version, documented_id), nullif(i.description, '') AS documented,
       w.profile_id IN (SELECT profile_id FROM tt_calc.doc_links) AS has_docs,
       i.code IS NOT NULL AS id_documented, t.code IS NOT NULL AS type_documented
FROM tt_calc.wordings w
LEFT JOIN (FROM entries WHERE kind = 'id') i ON i.profile_id = w.profile_id AND i.code = trim(w.event_id)
LEFT JOIN (FROM entries WHERE kind = 'type') t ON t.profile_id = w.profile_id AND t.code = trim(w.type);

-- view event_docs: One row for each event id or type that a vendor's documentation describes. An entry that two
--   files hold is shown once.
-- .kind: `id` or `type`.
-- .code: The event id or type.
-- .description: The vendor's text.
-- .device_id: The one device that the file is for, if it names one.
-- .generated_date: The file's date, as written.
CREATE OR REPLACE VIEW event_docs AS
SELECT file_id, manufacturer, model, version, kind, code, description, e.line, device_id, generated_date
FROM tt_raw.doc_entries e
LEFT JOIN tt_raw.doc_headers USING (file_id)
JOIN tt_calc.files USING (file_id)
QUALIFY rank = min(rank) OVER (PARTITION BY manufacturer, model, version, device_id, kind, code, trim(description));

-- view device_docs: One row for each documentation file that applies to a device.
-- .file_id: The documentation file.
-- .basis: Why it applies: `device id`, `model`, or `coverage` where nothing matched and it covers most of the codes.
CREATE OR REPLACE VIEW device_docs AS
SELECT DISTINCT p.device_id, d.file_id, d.basis FROM tt_calc.parts p JOIN tt_calc.doc_links d USING (profile_id);
