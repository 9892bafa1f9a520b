WITH judged AS (
    SELECT s.*, c.cited, list_filter([
               CASE WHEN a.model <> b.model THEN 'the model changed from ' || a.model || ' to ' || b.model END,
               CASE WHEN a.version <> b.version THEN 'the version changed from ' || a.version || ' to ' || b.version END,
               CASE WHEN is_return THEN 'it had already been replaced once' END,
               CASE WHEN c.cited IS NOT NULL THEN 'the totals were cleared' END], lambda x: x IS NOT NULL) AS faults
    FROM swaps s JOIN devices a ON a.device_id = s.previous_device_id JOIN devices b ON b.device_id = s.device_id
    LEFT JOIN (
        SELECT w.device_id, w.first_step, arg_min(cite(m.file_id, m.line, m.ordinal, 'cleared'), step) AS cited
        FROM swaps w JOIN milestones m ON m.device_id = w.device_id AND step BETWEEN first_step AND last_step
        WHERE meaning IN ('cleared', 'polls_closed') AND (was_open OR ballots_before > 0)
        GROUP BY ALL HAVING arg_min(meaning, step) = 'cleared'
    ) c ON c.device_id = s.device_id AND c.first_step = s.first_step
)
SELECT device_id AS subject, 'When it took over from ' || previous_device_id || ', ' || array_to_string(faults, ', and ') || '.' AS summary,
       CASE WHEN cited IS NOT NULL THEN 'high' END AS severity,
       CASE WHEN cited IS NOT NULL THEN ballots_before ELSE ballots_after END AS ballots,
       [CASE WHEN cited IS NOT NULL THEN device_ballots(previous_device_id, previous_last_ballot - ballots_before + 1, previous_last_ballot)
             ELSE device_ballots(device_id, last_ballot - ballots_after + 1, last_ballot) END] AS touches,
       [cite(file_id, previous_line, previous_ordinal), cite(file_id, line, ordinal), cited] AS evidence
FROM judged WHERE len(faults) > 0
