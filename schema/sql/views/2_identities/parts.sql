-- One row for each part: a run of one device's events in one file. Parts of one device share a device_key; one whose
-- device is unknown has a key of its own. Parts share a profile_id if the same documentation and lexicons apply to
-- them.
CREATE TABLE tt_calc.parts AS
WITH named_parts AS (
    SELECT p.* REPLACE (coalesce(n.new_id, r.new_id, z.new_id, given_id(p.device_id)) AS device_id),
           f.rank, l.lexicon, l.may_show_swaps, cast_is, follows, tests, elections, guessed_opening,
           coalesce(p.model, p.manufacturer, 'unnamed model') AS model_name
    FROM tt_raw.parts p
    JOIN tt_calc.files f USING (file_id)
    JOIN tt_raw.logs l USING (file_id)
    LEFT JOIN tt_raw.declarations USING (file_id)
    LEFT JOIN tt_calc.namesakes n ON n.device_id = given_id(p.device_id) AND n.rank = f.rank
    LEFT JOIN tt_calc.reexports r ON r.device_id = given_id(p.device_id)
    LEFT JOIN tt_calc.padded_ids z ON z.device_id = given_id(p.device_id)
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
