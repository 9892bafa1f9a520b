WITH rates AS (
    SELECT batch_id, accepted + rejected AS ballots, rejected AS events, packet FROM gems_batches WHERE ballots > 0
), tested AS (
    SELECT *, sum(events) OVER ()::BIGINT AS all_events, sum(ballots) OVER ()::BIGINT AS all_ballots, count(*) OVER () AS batches FROM rates
)
SELECT batch AS subject,
       thousands(events) || ' of its ' || counted(ballots, 'ballot') || ' were rejected, against ' || thousands(all_events - events) || ' of '
       || thousands(all_ballots - ballots) || ' in other batches' || format(' (adjusted p = {:.1g}).', p) AS summary,
       events AS count, events AS ballots, file_id, t.packet AS line
FROM (SELECT *, outlier_p(events, all_events, ballots / all_ballots, $ratio) * batches AS p FROM tested) t JOIN gems_batches USING (batch_id)
WHERE p < $alpha
