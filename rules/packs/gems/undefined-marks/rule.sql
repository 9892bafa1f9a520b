WITH rates AS (
    SELECT batch_id, count(*) AS ballots, count(*) FILTER (undefined > 0) AS events, min(packet) FILTER (undefined > 0) AS packet
    FROM gems_messages WHERE name = 'ballot_image' AND NOT is_control AND batch_id IS NOT NULL GROUP BY ALL
), tested AS (
    SELECT *, sum(events) OVER ()::BIGINT AS all_events, sum(ballots) OVER ()::BIGINT AS all_ballots, count(*) OVER () AS batches FROM rates
)
SELECT batch AS subject,
       thousands(events) || ' of its ' || counted(ballots, 'ballot') || ' had an undefined mark, against ' || thousands(all_events - events) || ' of '
       || thousands(all_ballots - ballots) || ' in other batches' || format(' (adjusted p = {:.1g}).', p) AS summary,
       events AS count, events AS ballots, file_id, t.packet AS line
FROM (SELECT *, outlier_p(events, all_events, ballots / all_ballots, $ratio) * batches AS p FROM tested) t JOIN gems_batches USING (batch_id)
WHERE p < $alpha
