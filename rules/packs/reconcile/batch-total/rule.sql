WITH counted AS (
    SELECT report_unit, coalesce(sum(ballots) FILTER (u.state = 'committed'), 0) AS committed, bool_and(u.batch = report_unit) AS is_batch,
           list(cite(file_id, end_packet, note := 'batch ' || u.batch || ', ' || u.state) ORDER BY batch_id) AS cited
    FROM gems_unit_ballots u JOIN gems_batches b USING (batch_id)
    GROUP BY report_unit HAVING bool_and(u.state <> 'unknown' AND is_complete)
)
SELECT CASE WHEN is_batch THEN report_unit::VARCHAR ELSE coalesce(unit_id, report_unit::VARCHAR) END AS subject,
       CASE WHEN is_batch THEN 'batch' END AS subject_kind,
       'The server committed ' || counted(committed, 'ballot') || coalesce(', its devices logged ' || nullif(logged, 0), '')
       || ', and the results report ' || coalesce(thousands(reported), 'none') || '.' AS summary,
       abs(coalesce(reported, 0) - coalesce(logged, 0) - committed) AS ballots, unit_id,
       [cite(r.file_id, line, note := 'the reported total')] || cited AS evidence
FROM counted LEFT JOIN reconciliation r ON id_key(unit_id) = report_unit::VARCHAR
WHERE ballots > 0 AND lacks IS DISTINCT FROM 'the final results'
