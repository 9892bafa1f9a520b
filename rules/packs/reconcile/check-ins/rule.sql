-- More ballots were counted than voters were checked in. Fewer is common, since some voters leave without voting.
WITH units AS MATERIALIZED (
    SELECT coalesce(unit_id, unit_name) AS subject, 'unit' AS subject_kind, check_ins,
           coalesce(reported, accounted) AS counted_ballots, file_id, line, unexplained
    FROM reconciliation
    WHERE check_ins IS NOT NULL AND counted_ballots IS NOT NULL
), whole AS (
    SELECT 'case', 'case', check_ins, coalesce(reported, logged + unlogged_uploads) AS counted_ballots, file_id, line,
           unexplained
    FROM reconciliation_total
    WHERE NOT EXISTS (FROM units)
), doubts AS (
    -- Poll books may not list those who voted by mail, and the case may lack some poll books' logs.
    SELECT EXISTS (FROM check_ins JOIN logs USING (file_id)) AS are_from_logs,
           EXISTS (FROM unit_votes WHERE regexp_matches(counting_group, '(?i)mail|absent|postal')) AS has_mail
), places AS (
    SELECT unit_id, list(cite(file_id, line, note := 'the check-ins') ORDER BY line)[:10] AS cited
    FROM check_ins
    GROUP BY unit_id
), compared AS (
    SELECT *, counted_ballots - check_ins AS excess FROM (FROM units UNION ALL FROM whole) WHERE excess <> 0
)
SELECT subject, subject_kind, abs(excess) AS ballots,
       CASE WHEN excess < 0 OR are_from_logs THEN 'low' WHEN has_mail THEN 'medium' END AS severity,
       concat(counted(counted_ballots, 'ballot'), ' were counted, and ', counted(check_ins, 'voter'), ' checked in',
              CASE WHEN excess > 0 AND are_from_logs THEN '; the case may lack a poll book''s log' END, '.') AS summary,
       coalesce((SELECT flatten(list(cited ORDER BY unit_id)) FROM places
                 WHERE unit_id = subject OR subject_kind = 'case'), [])
           || [cite(file_id, line, note := 'the reported total')] AS evidence
FROM compared, doubts
