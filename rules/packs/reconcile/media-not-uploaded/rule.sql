WITH media AS (
    SELECT closed_media_id AS media_id, sum(s.ballots) AS ballots, list(DISTINCT device_id ORDER BY device_id) AS devices,
           CASE WHEN count(DISTINCT unit_id) = 1 THEN min(unit_id) END AS unit_id, bool_and(coalesce(unexplained = 0, false)) AS agrees,
           list(device_ballots(device_id, first_ballot, last_ballot)) AS touches,
           list(cite(closed_file_id, closed_line, closed_ordinal, 'it closes ' || device_id) ORDER BY device_id, session) AS evidence
    FROM sessions s JOIN devices USING (device_id) LEFT JOIN reconciliation USING (unit_id)
    WHERE NOT is_test AND id_key(closed_media_id) NOT IN (SELECT id_key(media_id) FROM uploads WHERE media_id IS NOT NULL) AND closed_media_id IS NOT NULL
    GROUP BY closed_media_id
)
SELECT media_id AS subject,
       'It closed ' || counted(len(devices), 'device') || ' with ' || counted(ballots, 'ballot') || ', and was never uploaded'
       || CASE WHEN agrees THEN coalesce('; the total of unit ' || unit_id || ' agrees anyway.', '; the totals agree anyway.') ELSE '.' END AS summary,
       CASE WHEN agrees OR ballots = 0 THEN 'low' END AS severity, ballots, unit_id, touches, evidence
FROM media
