-- A committed batch repeats the ballots, or the number, of one that was committed earlier.
WITH committed AS MATERIALIZED (
    SELECT *
    FROM gems_batches
    WHERE state = 'committed'
), likenesses AS (
    SELECT batch_id, earlier_batch_id, packet, earlier_packet, ballots, is_reversed, false AS is_number_only
    FROM gems_repeats
    UNION ALL
    SELECT batch_id, lag(batch_id) OVER same_number, packet, lag(packet) OVER same_number, accepted, false, true
    FROM committed
    WINDOW same_number AS (PARTITION BY batch ORDER BY batch_id)
), repeats AS (
    -- Each batch is reported once, for its strongest likeness.
    SELECT l.*, later.batch, later.file_id, earlier.batch AS earlier_batch, earlier.file_id AS earlier_file_id
    FROM likenesses l
    JOIN committed later USING (batch_id)
    JOIN committed earlier ON earlier.batch_id = earlier_batch_id
    QUALIFY row_number() OVER (PARTITION BY later.batch_id ORDER BY is_number_only, ballots DESC, earlier.batch_id) = 1
)
SELECT batch AS subject, ballots,
       format('{} batch {}, which was committed earlier.',
              CASE WHEN is_number_only THEN 'It has the same number as'
                   WHEN is_reversed THEN counted(ballots, 'ballot') || ' in it repeat, in reverse, those of'
                   ELSE counted(ballots, 'ballot') || ' in it repeat those of' END,
              earlier_batch) AS summary,
       [cite(file_id, packet), cite(earlier_file_id, earlier_packet, note := 'the earlier batch')] AS evidence
FROM repeats
