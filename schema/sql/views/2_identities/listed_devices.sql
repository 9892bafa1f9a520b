-- One row for each device that an inventory lists, or unit that it only names. Inventories of one standing complete
-- each other, and what they disagree on is unknown: `rival_units` then has the units that the device may be in.
-- empty without: tt_raw.inventory
CREATE TABLE tt_calc.listed_devices AS
WITH trusted AS (
    FROM tt_calc.inventory_rows
    WHERE device_id IS NOT NULL
    QUALIFY standing = min(standing) OVER (PARTITION BY device_id)
)
SELECT first(file_id ORDER BY unit_id IS NULL, rank) AS file_id, first(line ORDER BY unit_id IS NULL, rank) AS line,
       device_id, CASE WHEN count(DISTINCT unit_id) = 1 THEN min(unit_id) END AS unit_id,
       CASE WHEN count(DISTINCT unit_id) <= 1 THEN min(unit_name) END AS unit_name,
       CASE WHEN count(DISTINCT early_voting) = 1 THEN min(early_voting) END AS early_voting,
       CASE WHEN count(DISTINCT version) = 1 THEN min(version) END AS version, bool_and(is_inferred) AS is_inferred,
       CASE WHEN count(DISTINCT unit_id) > 1
            THEN list_sort(list(DISTINCT unit_id) FILTER (unit_id IS NOT NULL)) END AS rival_units
FROM trusted
GROUP BY device_id
UNION ALL
SELECT file_id, line, device_id, unit_id, unit_name, early_voting, version, is_inferred, NULL
FROM tt_calc.inventory_rows
WHERE device_id IS NULL
QUALIFY rank() OVER (PARTITION BY unit_id, name_key(unit_name) ORDER BY standing, rank) = 1;
