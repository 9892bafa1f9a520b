WITH off AS MATERIALIZED (
    SELECT *, coalesce(unit_id, unit_name) AS unit, coalesce(unexplained, -logged - unlogged_uploads) AS difference,
           devices = 0 AND unlogged_uploads = 0 AS has_no_logs
    FROM reconciliation
    WHERE difference <> 0 AND coalesce(id_key(unit_id), '') NOT IN (SELECT report_unit::VARCHAR FROM gems_unit_ballots)
), narrow AS (
    SELECT unit, list(contest ORDER BY margin, contest) AS contests
    FROM off JOIN reported_contests c ON margin <= abs(difference)
    WHERE (result_id, contest_id, unit) IN (SELECT (result_id, contest_id, unit_id) FROM contest_units)
       OR (result_id, contest_id) NOT IN (SELECT (result_id, contest_id) FROM contest_units)
    GROUP BY ALL
), cited AS (
    SELECT unit_id, list(cite(file_id, line, ordinal, note) ORDER BY kind, line, note) AS places, count(*) FILTER (kind = 1) AS changes
    FROM (SELECT unit_id, file_id, line, ordinal, CASE WHEN meaning = 'manual_change' THEN 1 ELSE 2 END AS kind,
                 CASE WHEN kind = 1 THEN 'a manual change' ELSE 'an upload' END AS note FROM uploads WHERE meaning <> 'media_uploaded'
          UNION ALL SELECT unit_id, file_id, line, NULL, 1, 'a manual change' FROM manual_changes WHERE is_ballots
          UNION ALL SELECT unit_id, file_id, line, NULL, 3, 'the log of ' || device_id FROM devices WHERE ballots > 0)
    WHERE unit_id IN (SELECT unit_id FROM off) GROUP BY ALL
)
SELECT unit AS subject,
       CASE WHEN reported IS NULL THEN 'The logs hold ' || counted(-difference, 'ballot') || ', and the results give no figure for this unit.'
            WHEN has_no_logs THEN 'The case has no logs at all for this unit, which reported ' || counted(reported, 'ballot') || '.'
            ELSE counted(abs(difference), 'ballot') || CASE WHEN abs(difference) = 1 THEN ' is' ELSE ' are' END
                 || CASE WHEN difference > 0 THEN ' explained by no log: ' ELSE ' missing from the results: ' END
                 || thousands(reported) || ' reported, ' || thousands(logged) || ' logged'
                 || CASE WHEN unlogged_uploads > 0 THEN ', ' || thousands(unlogged_uploads) || ' uploaded from other equipment' ELSE '' END || '.' END
       || CASE WHEN changes > 0 THEN ' Its totals were changed by hand.' ELSE '' END
       || coalesce(' That is at least the margin, in these results, for ' || some_of(contests) || '.', '') AS summary,
       CASE WHEN has_no_logs THEN 'medium' END AS severity, abs(difference) AS ballots,
       [cite(file_id, line, note := 'the reported total')] || coalesce(places, []) AS evidence
FROM off LEFT JOIN narrow USING (unit) LEFT JOIN cited USING (unit_id)
