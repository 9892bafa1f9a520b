-- The server accepted ballots in a batch, and the trace does not show that batch being committed.
WITH lost AS MATERIALIZED (
    SELECT *
    FROM gems_batches
    WHERE state <> 'committed' AND accepted > 0
), reruns AS (
    -- A later batch repeats most of its ballots, or has its number and at least as many ballots.
    SELECT earlier_batch_id AS lost_id, r.batch_id
    FROM gems_repeats r
    JOIN lost ON lost.batch_id = earlier_batch_id
    WHERE 2 * ballots > accepted
    UNION
    SELECT lost.batch_id, b.batch_id
    FROM lost
    JOIN gems_batches b ON b.batch = lost.batch AND b.batch_id > lost.batch_id AND b.accepted >= lost.accepted
), recovered AS (
    SELECT lost_id AS batch_id, arg_min(batch, b.batch_id) AS later_batch
    FROM reruns
    JOIN gems_batches b USING (batch_id)
    WHERE state = 'committed'
    GROUP BY lost_id
)
SELECT batch AS subject, accepted AS ballots,
       CASE WHEN later_batch IS NOT NULL THEN 'low' WHEN state = 'unknown' THEN 'medium' END AS severity,
       CASE WHEN state = 'discarded'
            THEN format('Its {} were discarded: {}.', counted(accepted, 'accepted ballot'), reason)
            ELSE format('It is not known whether its {} were counted: {}.',
                        counted(accepted, 'accepted ballot'), reason)
       END || coalesce(format(' The deck was committed later, as batch {}.', later_batch), '') AS summary,
       [cite(file_id, packet, note := 'it starts'), cite(file_id, end_packet, note := 'it ends')] AS evidence
FROM lost
LEFT JOIN recovered USING (batch_id)
