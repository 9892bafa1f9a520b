-- No device of a polling place printed a zero report.
WITH opened AS (
    SELECT device_id, unit_id, d.ballots,
           coalesce('unit ' || unit_id, 'media ' || min(opened_media_id), 'device ' || device_id) AS place,
           arg_min(cite(s.file_id, s.line, ordinal, 'opened'), session) AS cited,
           device_id IN (SELECT device_id FROM milestones WHERE meaning = 'zero_report' AND NOT is_test) AS printed
    FROM live_sessions s
    JOIN devices d USING (device_id)
    WHERE unit_id IS NOT NULL OR opened_by <> 'swap'
    GROUP BY device_id, unit_id, d.ballots
), lacking_logs AS (
    -- The inventory or the uploads show a device there whose log the case lacks. It may have printed the tape.
    SELECT unit_id FROM inventory ANTI JOIN devices USING (device_id) WHERE device_id IS NOT NULL
    UNION
    SELECT unit_id FROM reconciliation WHERE beyond_logs > 0
    UNION
    SELECT unit_id
    FROM uploads u
    JOIN devices d USING (unit_id)
    WHERE equipment_family(u.equipment_type) = equipment_family(d.type)
      AND unit_id IN (SELECT unit_id FROM reconciliation WHERE unlogged_uploads > 0)
), unprinted AS (
    SELECT coalesce(unit_id, device_id) AS subject, unit_id, count(*) AS devices, sum(ballots) AS ballots,
           list(device_ballots(device_id, 1, ballots)) AS touches, list(cited ORDER BY device_id) AS evidence
    FROM opened
    WHERE place NOT IN (SELECT place FROM opened WHERE printed)
      AND device_id NOT IN (SELECT device_id FROM unknown_wordings WHERE meaning = 'zero_report')
    GROUP BY subject, unit_id
)
SELECT subject, ballots, touches, evidence,
       CASE WHEN u.unit_id IS NULL THEN 'device' END AS subject_kind,
       CASE WHEN l.unit_id IS NOT NULL THEN 'low' END AS severity,
       CASE WHEN u.unit_id IS NULL THEN 'It printed no zero report.'
            WHEN l.unit_id IS NULL THEN format('No zero report was printed on its {}.', counted(devices, 'device'))
            ELSE format('The logs of {} show no zero report. The case lacks the log of another, which may.',
                        counted(devices, 'device'))
       END AS summary
FROM unprinted u
LEFT JOIN lacking_logs l ON l.unit_id = u.unit_id
