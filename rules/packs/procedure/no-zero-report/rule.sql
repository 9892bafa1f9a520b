WITH opened AS (
    SELECT device_id, unit_id, coalesce('unit ' || unit_id, 'media ' || min(opened_media_id), 'device ' || device_id) AS place, d.ballots,
           arg_min(cite(s.file_id, s.line, ordinal, 'opened'), session) AS cited,
           device_id IN (SELECT device_id FROM milestones WHERE meaning = 'zero_report' AND NOT is_test) AS printed
    FROM sessions s JOIN devices d USING (device_id)
    WHERE NOT is_test AND (unit_id IS NOT NULL OR opened_by <> 'swap') GROUP BY device_id, unit_id, d.ballots
)
SELECT coalesce(unit_id, device_id) AS subject, CASE WHEN unit_id IS NULL THEN 'device' END AS subject_kind,
       CASE WHEN unit_id IS NULL THEN 'It printed no zero report.' ELSE 'No zero report was printed on its ' || counted(count(*), 'device') || '.' END AS summary,
       sum(ballots) AS ballots, list(device_ballots(device_id, 1, ballots)) AS touches, list(cited ORDER BY device_id) AS evidence
FROM opened
WHERE place NOT IN (SELECT place FROM opened WHERE printed)
GROUP BY subject, unit_id
