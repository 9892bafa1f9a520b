-- The cartridge that opened a polling place's devices also started ballots there. A scanner's card is exempt.
WITH masters AS (
    SELECT DISTINCT opened_media_id AS media_id, coalesce(unit_id, device_id) AS place
    FROM live_sessions
    JOIN devices USING (device_id)
    WHERE coalesce(type, '') NOT LIKE 'scan%'
), logs_with_masters AS (
    -- Only these logs need their ballots read.
    SELECT file_id
    FROM event_kinds
    WHERE meaning = 'ballot_cast' AND media_id IN (SELECT media_id FROM masters)
), started AS (
    SELECT device_id, unit_id, media_id, number, step, b.file_id, b.line, ordinal
    FROM ballot_events b
    SEMI JOIN logs_with_masters USING (file_id)
    JOIN devices USING (device_id)
    WHERE (media_id, coalesce(unit_id, device_id)) IN (SELECT (media_id, place) FROM masters)
)
SELECT coalesce(unit_id, device_id) AS subject, count(*) AS count, count(*) AS ballots,
       CASE WHEN unit_id IS NULL THEN 'device' END AS subject_kind,
       format('The opening cartridge, {}, also started {}.',
              some_of(list(DISTINCT media_id ORDER BY media_id)), counted(count(*), 'ballot')) AS summary,
       list(device_ballots(device_id, number, number)) AS touches,
       min_by(cite(file_id, line, ordinal), (step, device_id), 10) AS evidence
FROM started
GROUP BY subject, unit_id
