-- view device_rates: One row for each voting device and each of `error` and `ballot_cancelled`, beside the others of
--   its model. Tests are left out.
-- .events: The device's events of that meaning.
-- .ballots: Its ballots.
-- .share: Its part of its model's exposure, which for a device is its ballots and 20 more, for opening and closing.
-- .model_events: The events of all its model's devices.
-- .model_ballots: Their ballots.
-- .peers: How many devices its model has.
-- .evidence: The first of the events.
CREATE OR REPLACE VIEW device_rates AS
WITH troubles AS (
    SELECT device_id, meaning, count(*) AS events, min_by(cite(file_id, line, ordinal), step, 20) AS evidence
    FROM tt_calc.milestones
    WHERE meaning IN ('error', 'ballot_cancelled') AND NOT is_test
    GROUP BY ALL
)
SELECT device_id, meaning, coalesce(m.events, 0) AS events, ballots,
       (ballots + 20) / sum(ballots + 20) OVER model AS share,
       sum(coalesce(m.events, 0)) OVER model::BIGINT AS model_events,
       sum(ballots) OVER model::BIGINT AS model_ballots,
       count(*) OVER model AS peers, evidence
FROM tt_calc.logged_devices
CROSS JOIN (VALUES ('error'), ('ballot_cancelled')) kinds(meaning)
LEFT JOIN troubles m USING (device_id, meaning)
WHERE ballots > 0 OR device_id IN (SELECT device_id FROM tt_calc.sessions WHERE NOT is_test)
WINDOW model AS (PARTITION BY manufacturer, model, meaning);
