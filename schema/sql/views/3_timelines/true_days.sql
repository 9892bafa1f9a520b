-- One row for each device and day of ballots, with those of a wrong clock put back on election day.
CREATE TABLE tt_calc.true_days AS
SELECT b.device_key, CASE WHEN c.device_key IS NULL THEN b.day ELSE e.day END AS day, sum(ballots)::BIGINT AS ballots,
       min(b.first_place) AS first_place, max(last_place) AS last_place
FROM tt_calc.ballot_days b
CROSS JOIN tt_calc.election_day e
LEFT JOIN tt_calc.clock_shifts c ON c.device_key = b.device_key AND hours_off <> 0 AND last_place >= c.first_place
GROUP BY ALL;
