WITH lost AS MATERIALIZED (FROM gems_batches WHERE state <> 'committed' AND accepted > 0),
again AS (
    SELECT lost_id AS batch_id, arg_min(batch, b.batch_id) AS later
    FROM (SELECT earlier_batch_id AS lost_id, r.batch_id FROM gems_repeats r JOIN lost ON lost.batch_id = earlier_batch_id WHERE 2 * ballots > accepted
          UNION SELECT lost.batch_id, b.batch_id FROM lost JOIN gems_batches b ON b.batch = lost.batch AND b.batch_id > lost.batch_id AND b.accepted >= lost.accepted)
    JOIN gems_batches b USING (batch_id) WHERE state = 'committed' GROUP BY ALL
)
SELECT batch AS subject,
       CASE WHEN state = 'discarded' THEN 'Its ' || counted(accepted, 'accepted ballot') || ' were discarded: '
            ELSE 'It is not known whether its ' || counted(accepted, 'accepted ballot') || ' were counted: ' END
       || reason || '.' || coalesce(' The deck was committed later, as batch ' || later || '.', '') AS summary,
       CASE WHEN later IS NOT NULL THEN 'low' WHEN state = 'unknown' THEN 'medium' END AS severity, accepted AS ballots,
       [cite(file_id, packet, note := 'it starts'), cite(file_id, end_packet, note := 'it ends')] AS evidence
FROM lost LEFT JOIN again USING (batch_id)
