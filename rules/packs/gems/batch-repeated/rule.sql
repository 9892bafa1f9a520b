WITH committed AS MATERIALIZED (FROM gems_batches WHERE state = 'committed'),
pairs AS (
    SELECT batch_id, earlier_batch_id, packet, earlier_packet, ballots,
           counted(ballots, 'ballot') || ' in it repeat' || CASE WHEN is_reversed THEN ', in reverse,' ELSE '' END || ' those of' AS how, 1 AS strength
    FROM gems_repeats
    UNION ALL
    SELECT batch_id, lag(batch_id) OVER same, packet, lag(packet) OVER same, accepted, 'It has the same number as', 2
    FROM committed WINDOW same AS (PARTITION BY batch ORDER BY batch_id)
)
SELECT b.batch AS subject, how || ' batch ' || a.batch || ', which was committed earlier.' AS summary, ballots,
       [cite(b.file_id, p.packet), cite(a.file_id, earlier_packet, note := 'the earlier batch')] AS evidence
FROM pairs p JOIN committed b USING (batch_id) JOIN committed a ON a.batch_id = earlier_batch_id
QUALIFY row_number() OVER (PARTITION BY b.batch_id ORDER BY strength, ballots DESC, a.batch_id) = 1
