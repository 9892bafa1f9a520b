-- A device cancelled more ballots than chance explains, beside the others of its model.
WITH tested AS (
    -- Among many devices one will stand out by chance, so p is multiplied by the number tested.
    SELECT *, outlier_p(events, model_events, share, $ratio) * count(*) OVER () AS p
    FROM device_rates
    WHERE meaning = 'ballot_cancelled' AND peers >= 3
)
SELECT device_id AS subject, events AS count, evidence,
       format('It had {} in {}, where the rest of its model had {} in {} (adjusted p = {:.1g}).',
              counted(events, 'cancelled ballot'), casts_on(tested.device_id, ballots),
              thousands(model_events - events), thousands(model_ballots - ballots), p) AS summary
FROM tested
WHERE p < $alpha
