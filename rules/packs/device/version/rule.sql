-- A device's version differs from the inventory's or, where that gives none, from that of most of its model.
WITH usual_versions AS (
    -- The version that more than half of a model's devices run, if there is one.
    SELECT manufacturer, model, version
    FROM devices
    WHERE version IS NOT NULL
      AND model IS NOT NULL
    GROUP BY manufacturer, model, version
    QUALIFY 2 * count(*) > sum(count(*)) OVER (PARTITION BY manufacturer, model)
), unexpected AS (
    SELECT device_id, ballots, d.version, i.version AS listed_version, u.version AS usual_version,
           [cite(d.file_id, d.line), CASE WHEN i.version IS NOT NULL THEN cite(i.file_id, i.line) END] AS evidence
    FROM devices d
    LEFT JOIN inventory i USING (device_id)
    LEFT JOIN usual_versions u ON u.manufacturer IS NOT DISTINCT FROM d.manufacturer AND u.model = d.model
    WHERE lower(trim(d.version)) <> lower(trim(coalesce(i.version, u.version)))
)
SELECT device_id AS subject,
       format('It runs version {}, where {}.', version,
              CASE WHEN listed_version IS NOT NULL THEN 'the inventory has ' || listed_version
                   ELSE 'most of its model run ' || usual_version END) AS summary,
       ballots,
       evidence
FROM unexpected
