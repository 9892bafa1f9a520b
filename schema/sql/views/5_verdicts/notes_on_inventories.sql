-- One row for each thing on which two inventories differ.
-- empty without: tt_raw.inventory HAVING min(file_id) <> max(file_id)
CREATE TABLE tt_calc.notes_on_inventories AS
WITH claims AS MATERIALIZED (
    SELECT file_id, line, rank, standing, 'device ' || device_id AS subject,
           unnest(['unit', 'early voting', 'version']) AS item,
           unnest([unit_id, CASE early_voting WHEN true THEN 'yes' WHEN false THEN 'no' END, version]) AS claim,
           claim AS key
    FROM tt_calc.inventory_rows
    WHERE device_id IS NOT NULL
    UNION ALL
    SELECT file_id, min(line), rank, min(standing), 'unit ' || unit_id, 'name', arg_min(unit_name, line),
           name_key(arg_min(unit_name, line))
    FROM tt_calc.inventory_rows
    WHERE unit_id <> unit_name
    GROUP BY file_id, rank, unit_id
), ranked AS MATERIALIZED (
    SELECT c.*, path, min(standing) OVER (PARTITION BY subject) AS best
    FROM claims c
    JOIN tt_calc.files USING (file_id)
)
SELECT b.file_id, b.line,
       format('the inventories differ on the {} of {}: "{}" in {}, and "{}" in {}; {}',
              item, subject, a.claim, a.path, b.claim, b.path,
              CASE WHEN a.standing = b.standing OR a.standing > a.best THEN 'neither is used'
                   WHEN a.standing = 1 THEN 'the first is the one that was named for the election, and is used'
                   ELSE 'the second is only a draft, and is not used' END) AS message
FROM ranked a
JOIN ranked b USING (subject, item)
WHERE (a.standing, a.rank) < (b.standing, b.rank) AND a.key <> b.key;
