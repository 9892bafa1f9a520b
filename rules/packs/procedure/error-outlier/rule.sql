SELECT device_id AS subject,
       'It had ' || counted(events, 'error') || ' in ' || counted(ballots, 'ballot') || ', where the rest of its model had '
       || thousands(model_events - events) || ' in ' || thousands(model_ballots - ballots) || format(' (adjusted p = {:.1g}).', p) AS summary,
       events AS count, evidence
FROM (SELECT *, outlier_p(events, model_events, share, $ratio) * count(*) OVER () AS p FROM device_rates WHERE meaning = 'error' AND peers >= 3)
WHERE p < $alpha
