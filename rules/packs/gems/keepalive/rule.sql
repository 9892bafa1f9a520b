-- While a batch was open, the scanner's pings stopped or went unanswered.
WITH beats AS (
    -- The pings, and the start and end of each batch.
    SELECT batch_id, packet, time_utc, paired_packet IS NULL AND NOT may_be_paired AS is_unanswered
    FROM gems_messages
    WHERE name = 'ping' AND batch_id IS NOT NULL
    UNION ALL
    SELECT batch_id, packet, started, false FROM gems_batches
    UNION ALL
    SELECT batch_id, end_packet, ended, false FROM gems_batches
), intervals AS (
    SELECT *, epoch(time_utc - lag(time_utc) OVER batch) AS seconds, lag(packet) OVER batch AS previous
    FROM beats
    WINDOW batch AS (PARTITION BY batch_id ORDER BY time_utc, packet)
), lapses AS (
    -- A pause does not count where a gap in the trace may hide a ping.
    SELECT i.*, connection, batch, file_id,
           CASE WHEN seconds > $seconds + $allowance AND NOT EXISTS (
               FROM gems_gaps g
               WHERE g.file_id = b.file_id AND g.connection = b.connection AND direction = 'to_server'
                 AND g.packet BETWEEN previous AND i.packet) THEN seconds END AS pause
    FROM intervals i
    JOIN gems_batches b USING (batch_id)
    WHERE is_unanswered OR seconds > $seconds + $allowance
)
SELECT connection AS subject, count(*) AS count,
       CASE WHEN max(pause) >= 30 THEN 'medium' END AS severity,
       concat_ws(' ',
           CASE WHEN count(pause) > 0
                THEN format('Pings stopped for {} in batch {}.',
                            duration(max(pause)), arg_max(batch, (coalesce(pause, 0), batch))) END,
           CASE WHEN bool_or(is_unanswered)
                THEN format('{} had no answer.', counted(count(*) FILTER (is_unanswered), 'ping')) END) AS summary,
       flatten(min_by([cite(file_id, previous), cite(file_id, packet)], (packet, previous), 10)) AS evidence
FROM lapses
WHERE is_unanswered OR pause IS NOT NULL
GROUP BY connection
