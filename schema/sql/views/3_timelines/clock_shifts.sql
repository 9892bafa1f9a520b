-- One row for each device that voted around election day, beside its peers. Its clock is off if its ballots fall
-- outside their day, and a shift of whole hours puts its opening, its ballots and its closing all inside. A day that is
-- one hour late, or that was never closed and is only a few hours off, is as likely to be a late start.
-- empty without: tt_calc.markers WHERE meaning = 'polls_closed' OFFSET 4
CREATE TABLE tt_calc.clock_shifts AS
WITH last_zeros AS (
    SELECT device_key, coalesce(max(place) FILTER (meaning = 'cleared' AND place < last_ballot), 0) AS zeroed
    FROM tt_calc.markers
    JOIN (SELECT device_key, max(last_place) AS last_ballot FROM tt_calc.ballot_days GROUP BY ALL) USING (device_key)
    WHERE device_key NOT IN (SELECT device_key FROM tt_calc.parts WHERE equipment_family(type) = 'scan-batch')
    GROUP BY device_key
), voting AS (
    SELECT device_key, zeroed, min(first_clock) AS first_ballot, max(last_clock) AS last_ballot,
           min(first_place) AS first_place, max(last_place) AS last_place
    FROM tt_calc.ballot_days b
    JOIN last_zeros USING (device_key)
    JOIN tt_calc.election_day e ON is_clear AND b.day BETWEEN e.day - 1 AND e.day + 1
    WHERE last_place > zeroed
    GROUP BY ALL
), working_days AS MATERIALIZED (
    SELECT device_key, first_place, last_ballot,
           coalesce(max(place) FILTER (meaning = 'polls_opened' AND place BETWEEN zeroed AND first_place),
                    min(place) FILTER (meaning = 'polls_opened' AND place > zeroed)) AS opening,
           min(place) FILTER (meaning = 'polls_closed' AND place > last_place) AS closing, first_ballot
    FROM voting
    JOIN tt_calc.markers USING (device_key)
    GROUP BY device_key, first_place, first_ballot, last_ballot
), timed_days AS MATERIALIZED (
    SELECT w.* REPLACE (greatest(first_ballot, o.clock) AS first_ballot), o.clock AS opened, c.clock AS closed,
           w.device_key IN (SELECT device_key FROM tt_calc.ballot_days JOIN voting v USING (device_key)
                            WHERE hour(first_clock) < 4 AND first_clock >= v.first_ballot) AS has_night_ballots
    FROM working_days w
    JOIN tt_calc.markers o ON o.device_key = w.device_key AND o.place = opening AND o.clock IS NOT NULL
    LEFT JOIN tt_calc.markers c ON c.device_key = w.device_key AND c.place = closing
), usual AS (
    SELECT count(*) - 1 AS peers, quantile_disc(first_ballot, 0.25) AS starts, quantile_disc(closed, 0.25) AS ends,
           quantile_disc(opened, 0.5) AS usual_opened, quantile_disc(closed, 0.5) AS usual_closed
    FROM timed_days
    HAVING count(closed) >= 5
), shifts AS (
    SELECT device_key, hours
    FROM timed_days, usual, range(-19, 20) candidates(hours)
    WHERE hours NOT IN (0, 1) AND (closed IS NOT NULL OR abs(hours) >= 6)
      AND CASE WHEN hours > 0 THEN last_ballot > ends + INTERVAL 30 MINUTE
               ELSE first_ballot < starts - INTERVAL 20 MINUTE END
      AND first_ballot - to_hours(hours) >= starts - INTERVAL 15 MINUTE
      AND opened - to_hours(hours) >= starts - INTERVAL 3 HOUR
      AND (opened - to_hours(hours) <= starts + INTERVAL 90 MINUTE
           AND coalesce(closed - to_hours(hours) BETWEEN ends - INTERVAL 15 MINUTE AND ends + INTERVAL 90 MINUTE,
                        last_ballot - to_hours(hours) <= ends + INTERVAL 30 MINUTE)
           -- Nobody votes all night, so AM for PM shows on a device that was opened or closed late, too.
           OR abs(hours) = 12 AND last_ballot - first_ballot >= INTERVAL 6 HOUR
              AND last_ballot - to_hours(hours) <= ends + INTERVAL 90 MINUTE AND has_night_ballots)
    -- Of two that fit, AM for PM is the likelier.
    QUALIFY row_number() OVER (PARTITION BY device_key ORDER BY abs(hours) <> 12, abs(
        epoch(opened - usual_opened) + coalesce(epoch(closed - usual_closed), epoch(opened - usual_opened))
        - 7200 * hours), hours) = 1
), first_openings AS (
    -- The clock was as wrong before a clearing in the course of that day.
    SELECT device_key, min(place) AS place, arg_min(clock, place) AS clock
    FROM shifts
    JOIN tt_calc.markers USING (device_key)
    JOIN timed_days USING (device_key)
    CROSS JOIN usual
    WHERE meaning = 'polls_opened' AND place <= opening
      AND clock BETWEEN starts - INTERVAL 3 HOUR + to_hours(hours) AND opened
    GROUP BY device_key
)
SELECT device_key, hours AS hours_off, peers, coalesce(o.clock, opened) AS opened, closed, usual_opened, usual_closed,
       coalesce(o.place, opening) AS opening, closing, least(first_place, o.place) AS first_place
FROM timed_days
CROSS JOIN usual
LEFT JOIN shifts USING (device_key)
LEFT JOIN first_openings o USING (device_key);
