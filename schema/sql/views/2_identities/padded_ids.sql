-- One row for each device's id that is another with its leading zeros lost, as a spreadsheet loses them. The two are of
-- one model, no file has both, and their logs share most of the shorter's times or follow one another.
-- empty without: tt_raw.parts WHERE starts_with(trim(device_id), '0')
CREATE TABLE tt_calc.padded_ids AS
WITH numbers AS MATERIALIZED (
    SELECT file_id, part, given_id(device_id) AS id, id_key(id) AS bare, model
    FROM tt_raw.parts
    WHERE regexp_full_match(given_id(device_id), '[0-9]+')
), mentions AS (
    SELECT file_id, id, bare FROM numbers
    UNION
    SELECT file_id, device_id, id_key(device_id) FROM tt_raw.inventory
), told_apart AS (
    SELECT bare FROM mentions GROUP BY file_id, bare HAVING count(*) > 1
), twins AS (
    SELECT bare
    FROM numbers
    ANTI JOIN told_apart USING (bare)
    GROUP BY bare
    HAVING count(DISTINCT id) = 2 AND bool_or(id = bare) AND count(DISTINCT model) <= 1
), times AS (
    SELECT bare, time_local, bool_or(id = bare) AS in_bare, bool_or(id <> bare) AS in_padded, min(id) AS id
    FROM tt_raw.events
    JOIN (FROM numbers SEMI JOIN twins USING (bare)) USING (file_id, part)
    WHERE time_local IS NOT NULL
    GROUP BY ALL
)
SELECT bare AS device_id, min(id) FILTER (in_padded) AS new_id
FROM times
GROUP BY bare
HAVING 2 * count_if(in_bare AND in_padded) > least(count_if(in_bare), count_if(in_padded))
    OR max(time_local) FILTER (in_bare) <= min(time_local) FILTER (in_padded)
    OR max(time_local) FILTER (in_padded) <= min(time_local) FILTER (in_bare);
