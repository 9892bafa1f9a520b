-- One row for each kind of event in each part, with all that is known of it. Joining this one table to tt_raw.events
-- gives the events view.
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
