-- One row for each device in each inventory, and each unit that one only names, with its ids spelled as the logs and
-- the other files spell them. The lower its standing, the more it is trusted: the inventory that the election file
-- names comes first, and a drafted row last.
-- empty without: tt_raw.inventory
CREATE TABLE tt_calc.inventory_rows AS
WITH logged_devices AS (
    SELECT id_key(device_id) AS key, min(device_id) AS device_id
    FROM tt_calc.parts
    GROUP BY key
    HAVING count(DISTINCT device_id) = 1
), items AS (
    SELECT *, count(DISTINCT device_id) OVER (PARTITION BY file_id, id_key(device_id)) = 1 AS is_unambiguous
    FROM tt_raw.inventory
), spelled AS (
    SELECT i.* REPLACE (CASE WHEN bool_and(is_unambiguous) OVER same_key
                             THEN coalesce(l.device_id, min(i.device_id) OVER same_key)
                             ELSE i.device_id END AS device_id)
    FROM items i
    LEFT JOIN logged_devices l ON l.key = id_key(i.device_id)
    WINDOW same_key AS (PARTITION BY id_key(i.device_id))
)
SELECT i.file_id, i.line, i.device_id, u.unit_id, i.unit_name, i.early_voting, i.version,
       coalesce(i.is_inferred, false) AS is_inferred, rank,
       CASE WHEN role IS NOT NULL THEN 1 WHEN i.is_inferred THEN 3 ELSE 2 END AS standing
FROM spelled i
JOIN tt_calc.files USING (file_id)
LEFT JOIN tt_calc.unit_ids u ON u.file_id = i.file_id AND u.given_id = coalesce(i.unit_id, i.unit_name)
QUALIFY i.device_id IS NULL OR row_number() OVER (PARTITION BY i.file_id, i.device_id ORDER BY i.line) = 1;
