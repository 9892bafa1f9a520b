-- No device of a polling place printed a zero report before its ballots.
WITH reports AS (
    SELECT *, max(CASE WHEN meaning = 'cleared' THEN ballots ELSE 0 END) OVER device AS cleared_after
    FROM milestones
    WHERE meaning IN ('zero_report', 'cleared') AND NOT is_test
    WINDOW device AS (PARTITION BY device_id ORDER BY step)
    QUALIFY meaning = 'zero_report'
), printers AS (
    -- A report is in time if no ballot has come since a clearing, or none comes between it and an opening.
    SELECT device_id, bool_or(r.ballots = cleared_after OR s.session IS NOT NULL) AS printed,
           arg_min({'device': device_id, 'clock': clock, 'ballots': r.ballots,
                    'cited': cite(r.file_id, r.line, r.ordinal, 'the late zero report')}, step) AS report
    FROM reports r
    LEFT JOIN (SELECT device_id AS opener, session, first_ballot FROM live_sessions WHERE ballots > 0) s
        ON opener = device_id AND first_ballot = r.ballots + 1
    GROUP BY device_id
), starts AS (
    SELECT device_id, min(opened_media_id) AS media_id, bool_and(opened_by = 'swap') AS is_spare,
           arg_min(cite(file_id, line, ordinal, 'opened'), session) AS cited
    FROM live_sessions
    GROUP BY device_id
    UNION ALL
    -- A log that lacks its opening may lack the report too, so it is judged only by one that it shows.
    SELECT device_id, min(media_id) FILTER (meaning = 'polls_closed'), false, NULL
    FROM milestones
    SEMI JOIN printers USING (device_id)
    ANTI JOIN live_sessions USING (device_id)
    WHERE NOT is_test
    GROUP BY device_id
), opened AS MATERIALIZED (
    SELECT device_id, unit_id, d.ballots, cited, printed,
           coalesce('unit ' || unit_id, 'media ' || s.media_id, 'device ' || device_id) AS place,
           report AS own_report, min(report) OVER (PARTITION BY place) AS late_report
    FROM starts s
    JOIN devices d USING (device_id)
    LEFT JOIN printers USING (device_id)
    WHERE unit_id IS NOT NULL OR NOT is_spare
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
           list(device_ballots(device_id, 1, ballots)) AS touches, list(cited ORDER BY device_id) AS openings,
           coalesce(min(own_report), min(late_report)) AS late
    FROM opened
    WHERE place NOT IN (SELECT place FROM opened WHERE printed)
      AND device_id NOT IN (SELECT device_id FROM unknown_wordings WHERE meaning = 'zero_report')
    GROUP BY subject, unit_id
)
SELECT subject, ballots, touches, list_prepend(late.cited, openings) AS evidence,
       CASE WHEN u.unit_id IS NULL THEN 'device' END AS subject_kind,
       CASE WHEN l.unit_id IS NOT NULL THEN 'low' END AS severity,
       concat(CASE WHEN u.unit_id IS NULL THEN 'Its log shows'
                   WHEN devices = 1 THEN 'The log of its device shows'
                   ELSE format('The logs of its {} show', counted(devices, 'device')) END,
              ' no zero report',
              CASE WHEN late.device IS NULL THEN '.'
                   ELSE concat(' before voting. One was printed',
                               CASE WHEN u.unit_id IS NOT NULL THEN ' on ' || late.device
                                    WHEN late.device <> subject
                                    THEN format(' on {}, which shares its cartridge,', late.device) END,
                               ' at ' || show_time(late.clock), ', after ', counted(late.ballots, 'ballot'),
                               ' there.') END,
              CASE WHEN l.unit_id IS NOT NULL THEN ' The case lacks the log of another device, which may show one.' END)
           AS summary
FROM unprinted u
LEFT JOIN lacking_logs l ON l.unit_id = u.unit_id
