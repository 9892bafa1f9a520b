-- One row for each device that a log names. The inventory places it, or else its ballot images, or else a swap.
CREATE TABLE tt_calc.logged_devices AS
WITH descriptions AS (
    SELECT device_key, device_id,
           arg_min(manufacturer, (rank, part)) AS manufacturer, arg_min(model, (rank, part)) AS model,
           arg_min(type, (rank, part)) AS type, arg_max(version, (rank, part)) AS version,
           arg_min(file_id, (rank, part)) AS file_id, nullif(arg_min(line, (rank, part)), 0) AS line
    FROM tt_calc.parts
    WHERE device_id IS NOT NULL
    GROUP BY ALL
), stated_versions AS (
    SELECT device_key, arg_max(value, place) AS stated_version
    FROM tt_calc.placed_facts
    WHERE name = 'version'
    GROUP BY ALL
), tallies AS (
    SELECT device_key, events FROM tt_calc.usage
    UNION ALL SELECT device_key, -1 FROM tt_calc.overlaps WHERE original_file_id IS NOT NULL
), counts AS (
    SELECT device_key, sum(events)::BIGINT AS events
    FROM tallies
    GROUP BY ALL
), image_units AS (
    SELECT device_id, arg_min(unit_id, (-ballots, unit_id)) AS unit_id FROM tt_calc.image_counts GROUP BY ALL
), placements AS (
    SELECT device_id, coalesce(i.unit_id, b.unit_id) AS unit_id, early_voting,
           CASE WHEN i.unit_id IS NOT NULL THEN 'inventory' WHEN b.unit_id IS NOT NULL THEN 'images' END AS placed_by
    FROM tt_calc.listed_devices i
    FULL JOIN image_units b USING (device_id)
), spares AS (
    -- A spare, which no inventory places, stands where the log's first placed device stood.
    SELECT s.device_id, arg_min(unit_id, (r.run, unit_id)) AS unit_id, bool_or(early_voting) AS early_voting
    FROM tt_calc.runs s
    JOIN tt_calc.runs r USING (file_id)
    JOIN placements p ON p.device_id = r.device_id
    WHERE unit_id IS NOT NULL
    GROUP BY ALL
)
SELECT device_id, manufacturer, model, type, coalesce(version, stated_version) AS version,
       coalesce(p.unit_id, h.unit_id) AS unit_id,
       coalesce(events, 0) AS events,
       coalesce(CASE WHEN p.unit_id IS NULL THEN h.early_voting END, is_early) AS early_voting,
       live_ballots AS ballots, file_id, line,
       coalesce(p.placed_by, CASE WHEN h.unit_id IS NOT NULL THEN 'swap' END) AS placed_by
FROM descriptions
LEFT JOIN stated_versions USING (device_key)
LEFT JOIN counts USING (device_key)
JOIN (SELECT device_key, is_early FROM tt_calc.device_habits) USING (device_key)
JOIN tt_calc.test_ends USING (device_key)
LEFT JOIN placements p USING (device_id)
LEFT JOIN spares h USING (device_id);
