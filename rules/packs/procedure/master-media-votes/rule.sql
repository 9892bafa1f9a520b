WITH masters AS (
    SELECT DISTINCT opened_media_id AS media_id, coalesce(unit_id, device_id) AS place
    FROM sessions JOIN devices USING (device_id) WHERE NOT is_test AND coalesce(type, '') NOT LIKE 'scan%'
), used AS (
    SELECT device_id, unit_id, media_id, number, step, b.file_id, b.line, ordinal
    FROM ballot_events b JOIN devices USING (device_id)
    WHERE media_id IN (SELECT media_id FROM masters) AND (media_id, coalesce(unit_id, device_id)) IN (SELECT (media_id, place) FROM masters)
)
SELECT coalesce(unit_id, device_id) AS subject, CASE WHEN unit_id IS NULL THEN 'device' END AS subject_kind,
       'The opening cartridge, ' || some_of(list(DISTINCT media_id ORDER BY media_id)) || ', also started ' || counted(count(*), 'ballot') || '.' AS summary,
       count(*) AS count, count(*) AS ballots, list(device_ballots(device_id, number, number)) AS touches,
       min_by(cite(file_id, line, ordinal), (step, device_id), 10) AS evidence
FROM used GROUP BY subject, unit_id
