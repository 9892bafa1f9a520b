WITH usual AS (
    SELECT manufacturer, model, version AS usual FROM devices WHERE version IS NOT NULL AND model IS NOT NULL
    GROUP BY manufacturer, model, version
    QUALIFY 2 * count(*) > sum(count(*)) OVER (PARTITION BY manufacturer, model)
)
SELECT device_id AS subject,
       'It runs version ' || d.version || ', where ' || coalesce('the inventory has ' || i.version, 'most of its model run ' || usual) || '.' AS summary,
       ballots, [cite(d.file_id, d.line), CASE WHEN i.version IS NOT NULL THEN cite(i.file_id, i.line) END] AS evidence
FROM devices d LEFT JOIN inventory i USING (device_id)
LEFT JOIN usual u ON u.manufacturer IS NOT DISTINCT FROM d.manufacturer AND u.model = d.model
WHERE lower(trim(d.version)) <> lower(trim(coalesce(i.version, usual)))
