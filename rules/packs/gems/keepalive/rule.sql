WITH beats AS (
    SELECT batch_id, packet, time_utc, paired_packet IS NULL AND NOT may_be_paired AS is_unanswered
    FROM gems_messages WHERE name = 'ping' AND batch_id IS NOT NULL
    UNION ALL SELECT batch_id, packet, started, false FROM gems_batches
    UNION ALL SELECT batch_id, end_packet, ended, false FROM gems_batches
), gaps AS (
    SELECT *, epoch(time_utc - lag(time_utc) OVER batch) AS seconds, lag(packet) OVER batch AS previous
    FROM beats WINDOW batch AS (PARTITION BY batch_id ORDER BY time_utc, packet)
)
SELECT connection AS subject,
       concat_ws(' ', CASE WHEN max(seconds) > $seconds + $allowance THEN 'Pings stopped for ' || duration(max(seconds)) || ' in batch ' || arg_max(batch, (seconds, batch)) || '.' END,
                 CASE WHEN bool_or(is_unanswered) THEN counted(count(*) FILTER (is_unanswered), 'ping') || ' had no answer.' END) AS summary,
       CASE WHEN max(seconds) >= 30 THEN 'medium' END AS severity, count(*) AS count,
       flatten(min_by([cite(file_id, previous), cite(file_id, g.packet)], (g.packet, previous), 10)) AS evidence
FROM gaps g JOIN gems_batches b USING (batch_id)
WHERE is_unanswered OR seconds > $seconds + $allowance AND NOT EXISTS (
    FROM gems_gaps l WHERE l.file_id = b.file_id AND l.connection = b.connection AND direction = 'to_server' AND l.packet BETWEEN previous AND g.packet)
GROUP BY connection
