-- One row for each device and each day of its own clock on which it took a ballot, tests included.
CREATE TABLE tt_calc.ballot_days AS
SELECT device_key, clock::DATE AS day, count(*) AS ballots, min(clock) AS first_clock, max(clock) AS last_clock,
       min(place) AS first_place, max(place) AS last_place
FROM tt_calc.placed
WHERE meaning = 'ballot_cast'
GROUP BY ALL;
