-- One row for each distinct way in which a profile's events are worded, with what the documentation says of it. The
-- lexicons are asked about these.
CREATE TABLE tt_calc.documented AS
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
), entries AS (
    SELECT profile_id, kind, trim(code) AS code,
           arg_max(coalesce(trim(description), ''), (coalesce(h.generated_date, ''), -f.rank, -e.line)) AS description
    FROM tt_calc.doc_links
    JOIN tt_raw.doc_entries e USING (file_id)
    JOIN tt_calc.files f USING (file_id)
    LEFT JOIN tt_raw.doc_headers h USING (file_id)
    GROUP BY ALL
)
SELECT row_number() OVER ()::INTEGER AS wording_id,
       w.* EXCLUDE (version, documented_id), nullif(i.description, '') AS documented,
       w.profile_id IN (SELECT profile_id FROM tt_calc.doc_links) AS has_docs,
       i.code IS NOT NULL AS id_documented, t.code IS NOT NULL AS type_documented
FROM wordings w
LEFT JOIN (FROM entries WHERE kind = 'id') i ON i.profile_id = w.profile_id AND i.code = trim(w.event_id)
LEFT JOIN (FROM entries WHERE kind = 'type') t ON t.profile_id = w.profile_id AND t.code = trim(w.type);
