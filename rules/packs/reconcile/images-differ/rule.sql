WITH images AS (SELECT device_id, sum(ballots) AS images, list(cite(file_id, line, note := 'the first image') ORDER BY line) AS cited FROM ballot_images GROUP BY ALL),
kinds AS (SELECT DISTINCT coalesce(equipment_family(type), '') FROM devices SEMI JOIN images USING (device_id))
SELECT device_id AS subject,
       'It has ' || counted(coalesce(images, 0), 'ballot image') || ', and ' || coalesce('its log shows ' || counted(ballots, 'ballot'), 'no log') || '.' AS summary,
       CASE WHEN images IS NULL OR d.ballots IS NULL THEN 'medium' END AS severity, abs(coalesce(images, 0) - coalesce(d.ballots, 0)) AS ballots,
       coalesce(cited, []) || [cite(file_id, line, note := 'its log')] AS evidence
FROM images FULL JOIN devices d USING (device_id)
WHERE coalesce(images, 0) <> coalesce(d.ballots, 0) AND (images IS NOT NULL OR coalesce(equipment_family(type), '') IN (FROM kinds))
