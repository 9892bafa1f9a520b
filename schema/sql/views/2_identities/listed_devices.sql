-- One row for each device that an inventory lists, or unit that it only names, with its ids spelled as the logs and the
-- other files spell them.
-- empty without: tt_raw.inventory
CREATE TABLE tt_calc.listed_devices AS
WITH logged_devices AS (
    SELECT id_key(device_id) AS key, min(device_id) AS device_id
    FROM tt_calc.parts
    GROUP BY key
    HAVING count(DISTINCT device_id) = 1
), items AS (
    SELECT *, count(DISTINCT device_id) OVER (PARTITION BY file_id, id_key(device_id)) = 1 AS is_unambiguous
    FROM tt_raw.inventory
)
SELECT i.file_id, i.line, coalesce(CASE WHEN is_unambiguous THEN l.device_id END, i.device_id) AS device_id,
       u.unit_id, i.unit_name, i.early_voting, i.version,
       coalesce(i.is_inferred, false) AS is_inferred
FROM items i
JOIN tt_calc.files f USING (file_id)
LEFT JOIN logged_devices l ON l.key = id_key(i.device_id)
LEFT JOIN tt_calc.unit_ids u ON u.file_id = i.file_id AND u.given_id = coalesce(i.unit_id, i.unit_name)
QUALIFY i.device_id IS NULL OR row_number() OVER (
    PARTITION BY coalesce(CASE WHEN is_unambiguous THEN l.device_id END, i.device_id)
    ORDER BY f.role, f.rank, i.line) = 1;
