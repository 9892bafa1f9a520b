-- The results for a unit differ from the ballots that the server committed for it and that its devices logged.
WITH traced_units AS (
    -- A unit is judged only if the trace shows the whole of each of its batches, and what became of it.
    SELECT report_unit, coalesce(sum(ballots) FILTER (u.state = 'committed'), 0) AS committed,
           bool_and(u.batch = report_unit) AS is_batch,
           list(cite(file_id, end_packet, note := 'batch ' || u.batch || ', ' || u.state) ORDER BY batch_id) AS cited
    FROM gems_unit_ballots u
    JOIN gems_batches b USING (batch_id)
    GROUP BY report_unit
    HAVING bool_and(u.state <> 'unknown' AND is_complete)
), units_off AS (
    SELECT t.*, unit_id, reported, logged, file_id, line,
           abs(coalesce(reported, 0) - coalesce(logged, 0) - committed) AS difference
    FROM traced_units t
    LEFT JOIN reconciliation ON id_key(unit_id) = report_unit::VARCHAR
    WHERE difference > 0 AND lacks IS DISTINCT FROM 'the final results'
)
SELECT CASE WHEN is_batch THEN report_unit::VARCHAR ELSE coalesce(unit_id, report_unit::VARCHAR) END AS subject,
       CASE WHEN is_batch THEN 'batch' END AS subject_kind,
       difference AS ballots, unit_id,
       concat('The server committed ', counted(committed, 'ballot'), ', its devices logged ' || nullif(logged, 0),
              ', and the results report ', coalesce(thousands(reported), 'none'), '.') AS summary,
       [cite(file_id, line, note := 'the reported total')] || cited AS evidence
FROM units_off
