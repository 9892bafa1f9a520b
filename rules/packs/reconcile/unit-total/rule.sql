-- A unit reports more or fewer ballots than its logs account for. Units that could not be matched are compared as one.
WITH retyped AS (
    SELECT unit_id AS subject, sum(ballots) AS loaded, list(thousands(ballots) ORDER BY load_number) AS loads
    FROM retyped_loads
    GROUP BY unit_id
), units_off AS (
    SELECT coalesce(unit_id, unit_name) AS subject, [subject] AS unit_ids, coalesce(reported, 0) AS reported,
           logged, unlogged_uploads, coalesce(unexplained, -logged - unlogged_uploads) AS difference,
           is_typed, devices = 0 AND unlogged_uploads = 0 AS has_no_logs,
           reconciliation.reported IS NULL AS is_unreported
    FROM reconciliation
    WHERE unit_status = 'differs'
      AND coalesce(id_key(unit_id), '') NOT IN (SELECT report_unit::VARCHAR FROM gems_unit_ballots)
), doubtful_units AS (
    -- These agree in the end, so they are only worth a look. A log that the inventory shows to be missing is no news.
    SELECT coalesce(unit_id, unit_name) AS subject, beyond_logs
    FROM reconciliation r
    WHERE unit_status = 'agrees'
      AND (is_transposed OR beyond_logs > 0 AND NOT EXISTS (
          FROM inventory i
          ANTI JOIN devices USING (device_id)
          WHERE i.unit_id = r.unit_id AND i.device_id IS NOT NULL))
), settled AS (
    -- A tabulation log that names no units still vouches for the total.
    SELECT tabulated = reported AND NOT EXISTS (FROM uploads WHERE unit_id IS NOT NULL) AS is_settled
    FROM reconciliation_total
), compared AS (
    SELECT subject, 'unit' AS subject_kind, unit_ids, [] AS devices, difference, abs(difference) AS ballots, is_typed,
           CASE WHEN has_no_logs AND (NOT is_typed OR EXISTS (FROM tabulation_events WHERE target_device IS NOT NULL))
                  OR loaded = reported - difference
                THEN 'medium' ELSE 'high' END AS severity,
           CASE WHEN is_unreported THEN 'unreported'
                WHEN loaded = reported - difference THEN 'retyped'
                WHEN has_no_logs AND NOT is_typed THEN 'no logs'
                ELSE 'differs' END AS fault,
           reported, logged, unlogged_uploads, loaded, loads
    FROM units_off
    LEFT JOIN retyped USING (subject)
    UNION ALL BY NAME
    SELECT subject, CASE WHEN only_unit IS NULL THEN 'case' ELSE 'unit' END AS subject_kind, unit_ids, devices,
           least_apart AS ballots, is_typed,
           CASE WHEN status = 'agrees' OR status = 'not checked' AND (FROM settled) THEN 'info'
                WHEN status = 'not checked' THEN 'low' ELSE 'high' END AS severity,
           CASE WHEN unit_names = [] THEN 'no room' ELSE 'unmatched' END AS fault,
           unit_names, reported, accounted, status, lacks
    FROM unit_pool
    UNION ALL BY NAME
    SELECT subject, 'unit' AS subject_kind, [subject] AS unit_ids, nullif(beyond_logs, 0) AS ballots, 'low' AS severity,
           CASE WHEN beyond_logs > 0 THEN 'beyond logs' ELSE 'transposed' END AS fault
    FROM doubtful_units
), members AS MATERIALIZED (
    SELECT subject, unnest(unit_ids) AS unit_id FROM compared
), places AS (
    SELECT coalesce(unit_id, unit_name) AS unit_id, NULL AS device_id, 0 AS rank,
           cite(file_id, line, note := 'the reported total') AS place
    FROM reconciliation
    WHERE file_id IS NOT NULL
    UNION ALL
    SELECT unit_id, NULL, CASE meaning WHEN 'manual_change' THEN 1 ELSE 2 END AS rank,
           cite(file_id, line, ordinal, CASE rank WHEN 1 THEN 'a manual change' ELSE 'an upload' END)
    FROM uploads
    WHERE meaning <> 'media_uploaded'
    UNION ALL
    SELECT DISTINCT unit_id, NULL, 1, unnest([cite(file_id, line, ordinal, 'a load'), clearing]) FROM retyped_loads
    UNION ALL
    SELECT unit_id, NULL, 1, cite(file_id, line, note := 'a manual change') FROM manual_changes WHERE is_ballots
    UNION ALL
    SELECT unit_id, device_id, 3, cite(file_id, line, note := 'the log of ' || device_id) FROM devices WHERE ballots > 0
), pooled_devices AS (
    SELECT subject, unnest(devices) AS device_id FROM compared
), own_places AS (
    SELECT subject, rank, place FROM members JOIN places USING (unit_id)
    UNION ALL
    SELECT subject, rank, place FROM pooled_devices JOIN places USING (device_id)
), cited AS (
    SELECT subject, list(place ORDER BY rank, place.line, place.note) AS evidence
    FROM own_places
    GROUP BY subject
), absences AS (
    SELECT contest_id, list(unit_id) AS absent_from
    FROM contest_absences
    GROUP BY contest_id
), reached AS (
    -- The contests on the ballot there whose margin is no greater than the difference.
    SELECT subject, list({'contest': contest, 'margin': margin, 'true_margin': true_margin}) AS contests
    FROM compared
    JOIN reported_contests c ON coalesce(true_margin, margin) <= ballots
    LEFT JOIN absences USING (contest_id)
    WHERE severity IN ('high', 'medium')
      AND NOT list_has_all(coalesce(absent_from, []), coalesce(nullif(unit_ids, []), [subject]))
    GROUP BY subject
), same_fault AS (
    -- Typing is one fault, however it shows: as a manual change, as media never uploaded, and as this total.
    SELECT subject, finding_of('reconcile.manual-change', unit_id) AS other
    FROM members
    SEMI JOIN (FROM compared WHERE is_typed) USING (subject)
    UNION
    SELECT subject, finding_of('tabulation.removed', subject) FROM retyped
    UNION
    -- Where the check-ins or the cast vote records side with the logs, they show this same difference.
    SELECT coalesce(unit_id, unit_name),
           unnest(steps_that_agree(coalesce(unit_id, unit_name), accounted, check_ins, cvr_ballots))
    FROM reconciliation
    WHERE unit_status = 'differs'
    UNION
    SELECT subject, finding_of('reconcile.media-not-uploaded', closing_media)
    FROM compared
    JOIN devices d ON list_contains(unit_ids, d.unit_id) OR list_contains(compared.devices, device_id)
    WHERE is_typed AND unit_ids <> []
)
SELECT subject, subject_kind, severity, ballots,
       concat_ws(' ',
           CASE fault
               WHEN 'differs' THEN say_difference(difference, reported, logged, unlogged_uploads)
               WHEN 'retyped'
                   THEN format('{} were loaded{}, and {} reported. The unit was cleared, and its totals typed in.',
                               counted(loaded, 'ballot'), if(len(loads) > 1, ' (' || some_of(loads, 6) || ')', ''),
                               thousands(reported))
               WHEN 'unreported' THEN format('The logs hold {}, and the results give no figure for this unit.',
                                             counted(-difference, 'ballot'))
               WHEN 'no logs' THEN format('The case has no logs at all for this unit, which reported {}.',
                                          counted(reported, 'ballot'))
               WHEN 'no room' THEN format('No unit of the results has room for the {} logged{}.',
                                          counted(accounted, 'ballot'),
                                          CASE WHEN devices = [] THEN '' ELSE ' on ' || some_of(devices, 12) END)
               WHEN 'unmatched' THEN format('{} could not be matched with the logs: {} reported, {} logged.',
                                            some_of(unit_names, 12), thousands(reported), thousands(accounted))
               WHEN 'beyond logs'
                   THEN format('Its uploads hold {} more than the logs of its devices. The case may lack a log.',
                               counted(ballots, 'ballot'))
               WHEN 'transposed'
                   THEN 'Its count agrees only if the results list it and its neighbour '
                        || 'in the other order from the logs.'
           END,
           CASE WHEN unit_names <> [] AND status = 'differs'
                THEN format('However they pair off, they differ by at least {}.', counted(ballots, 'ballot')) END,
           'That cannot be judged without ' || lacks || '.',
           CASE WHEN fault = 'retyped' THEN NULL
                WHEN is_typed AND subject_kind = 'unit' THEN 'Its totals were changed by hand.'
                WHEN is_typed THEN 'Some totals were changed by hand.' END,
           say_reach(contests)) AS summary,
       coalesce(evidence, (SELECT [cite(file_id, line)] FROM reconciliation_total)) AS evidence,
       CASE WHEN severity <> 'info' THEN (
           SELECT list(other ORDER BY other) FROM same_fault s WHERE s.subject = compared.subject) END AS accounts_for
FROM compared
LEFT JOIN cited USING (subject)
LEFT JOIN reached USING (subject)
