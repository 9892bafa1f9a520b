-- More ballots were counted than voters were checked in. Fewer is common, since some voters leave without voting.
WITH ballots AS (
    SELECT 'unit' AS level, coalesce(unit_id, unit_name) AS key, coalesce(reported, accounted) AS counted_ballots,
           file_id, line
    FROM reconciliation
    UNION ALL
    SELECT 'case', 'case', coalesce(reported, logged + unlogged_uploads), file_id, line FROM reconciliation_total
), doubts AS (
    -- Poll books may not list those who voted by mail, and the case may lack some poll books' logs.
    SELECT EXISTS (FROM check_ins JOIN logs USING (file_id)) AS are_from_logs,
           EXISTS (FROM unit_votes WHERE regexp_matches(counting_group, '(?i)mail|absent|postal')) AS has_mail,
           NOT EXISTS (FROM reconciliation) AS lacks_units
), against_results AS (
    SELECT level, key, status FROM comparisons WHERE earlier_source = 'check-ins' AND source = 'published results'
), compared AS (
    -- A table that may be short shows nothing by being the lower. The case is compared only if no unit can be.
    SELECT b.*, c.ballots AS voters, counted_ballots - voters AS excess, doubts.*
    FROM counts c
    JOIN ballots b USING (level, key)
    LEFT JOIN against_results USING (level, key)
    CROSS JOIN doubts
    WHERE source = 'check-ins' AND counted_ballots IS NOT NULL
      AND (are_from_logs AND excess > 0
           OR coalesce(status, status_of(excess, excuse(excess, short_because, NULL))) <> 'not checked')
    QUALIFY level = max(level) OVER ()
), places AS (
    SELECT unit_id, list(cite(file_id, line, note := 'the check-ins') ORDER BY rank, line)[:10] AS cited
    FROM check_ins
    JOIN files USING (file_id)
    GROUP BY unit_id
)
SELECT key AS subject, level AS subject_kind, abs(excess) AS ballots,
       CASE WHEN excess < 0 OR are_from_logs THEN 'low' WHEN has_mail OR lacks_units THEN 'medium' END AS severity,
       concat(counted(counted_ballots, 'ballot'), CASE WHEN counted_ballots = 1 THEN ' was' ELSE ' were' END,
              ' counted, and ', counted(voters, 'voter'), ' checked in',
              CASE WHEN excess < 0 THEN NULL
                   WHEN are_from_logs THEN '; the case may lack a poll book''s log'
                   WHEN lacks_units THEN '; no other record lists the units, so the check-ins may lack some' END,
              '.') AS summary,
       coalesce((SELECT flatten(list(cited ORDER BY unit_id)) FROM places WHERE unit_id = key OR level = 'case'), [])
           || [cite(file_id, line, note := 'the reported total')] AS evidence
FROM compared
WHERE excess <> 0
