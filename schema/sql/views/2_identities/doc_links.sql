-- One row for each profile and each documentation file that applies to it. Documentation applies by device id, else by
-- manufacturer, model and version. Failing both, the file that covers most of a profile's codes applies.
-- empty without: tt_raw.doc_headers or tt_raw.doc_entries
CREATE TABLE tt_calc.doc_links AS
WITH profile_codes AS MATERIALIZED (
    SELECT DISTINCT profile_id, manufacturer, model, version, documented_id, event_id
    FROM tt_calc.kind_counts
    JOIN tt_calc.parts USING (file_id, part)
    JOIN tt_raw.kinds USING (kind_id)
), profiles AS (
    SELECT profile_id, manufacturer, model, version, documented_id, count(event_id) AS codes
    FROM profile_codes
    GROUP BY ALL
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
