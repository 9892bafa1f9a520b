-- When the election took place, and which devices keep other hours. The election file and the inventory override
-- whatever is inferred here.

CREATE TABLE tt_calc.ballot_days AS
SELECT device_key, clock::DATE AS day, count(*) AS ballots, min(clock) AS first_clock, max(clock) AS last_clock,
       min(place) AS first_place, max(place) AS last_place
FROM tt_calc.placed
WHERE meaning = 'ballot_cast'
GROUP BY ALL;

CREATE TABLE tt_calc.markers AS
SELECT device_key, meaning, step, place, clock, ballots
FROM tt_calc.timeline
WHERE meaning IN ('cleared', 'polls_opened', 'polls_closed')
UNION ALL
-- Leaving a test mode ends a test as a clearing does.
SELECT device_key, 'cleared', step, place, clock, ballots
FROM tt_calc.placed_facts
WHERE name IN ('test_mode', 'live_mode') AND device_key IN (SELECT device_key FROM tt_calc.parts WHERE tests = 'mode')
QUALIFY name = 'live_mode' AND lag(name) OVER (PARTITION BY device_key ORDER BY place) = 'test_mode';

-- The day that the evidence shows. A day that the results name comes first, if the logs have ballots on it, and then
-- one that the logs state.
CREATE TABLE tt_calc.shown_day AS
WITH voting_days AS (
    SELECT day, sum(ballots) AS ballots, count(*) AS devices
    FROM tt_calc.ballot_days
    WHERE day IS NOT NULL
    GROUP BY day
), upload_days AS (
    -- Election night runs past midnight.
    SELECT (clock - INTERVAL 6 HOUR)::DATE AS day, sum(t.ballots) AS ballots
    FROM tt_raw.tabulation t
    JOIN tt_calc.placed USING (file_id, ordinal)
    WHERE meaning = 'results_received' AND clock IS NOT NULL AND t.ballots > 0
    GROUP BY ALL
), candidates AS (
    SELECT day, ballots, day IN (SELECT election_date FROM tt_raw.result_sets WHERE election_date IS NOT NULL) AS named,
           true AS is_voting_day, devices >= 3 AND 2 * ballots > sum(ballots) OVER () AS stands_out,
           format('{} of the {} logged ballots are dated that day', thousands(ballots), thousands(sum(ballots) OVER ()))
               AS ground
    FROM voting_days
    UNION ALL
    SELECT day, ballots, false, false, false, 'the tabulation log took in the most ballots that night'
    FROM upload_days
    UNION ALL
    SELECT try_cast(value AS DATE) AS day, NULL, false, true, true,
           format('the logs of {} state it', counted(devices, 'device'))
    FROM tt_calc.election_facts
    WHERE name = 'election_date' AND day IS NOT NULL
)
SELECT day, is_voting_day, named OR stands_out AS is_clear,
       CASE WHEN named THEN 'the results name it, and ' ELSE '' END || ground AS ground
FROM candidates
ORDER BY is_voting_day DESC, named DESC, ballots DESC NULLS FIRST, day DESC
LIMIT 1;

-- The hours that the evidence shows. Polls open and close on the hour or half hour, so each is the half hour around
-- which the devices gather. Where they do not gather, or there are fewer than five, nothing is inferred.
CREATE TABLE tt_calc.shown_hours AS
WITH election_date AS (
    SELECT coalesce(date, (SELECT day FROM tt_calc.shown_day)) AS day FROM election
), working_days AS MATERIALIZED (
    SELECT first_clock AS first_ballot,
           max(clock) FILTER (meaning = 'polls_opened' AND clock <= first_clock) AS opened,
           max(clock) FILTER (meaning = 'polls_closed' AND clock < first_clock + INTERVAL 1 DAY) AS closed
    FROM tt_calc.ballot_days
    JOIN election_date USING (day)
    JOIN tt_calc.markers USING (device_key)
    WHERE clock >= day
    GROUP BY device_key, first_clock
    HAVING opened IS NOT NULL
), half_hours AS (
    -- Two minutes allow for clocks that are a little slow.
    SELECT time_bucket(INTERVAL 30 MINUTE, quantile_disc(first_ballot, 0.25) + INTERVAL 2 MINUTE) AS opens,
           time_bucket(INTERVAL 30 MINUTE, quantile_disc(closed, 0.1) + INTERVAL 2 MINUTE) AS closes
    FROM working_days
), support AS (
    SELECT opens, closes, count(*) AS devices,
           count(*) FILTER (opened <= opens) AS ready,
           count(*) FILTER (first_ballot < opens - INTERVAL 5 MINUTE) AS voted_before,
           count(*) FILTER (first_ballot <= opens + INTERVAL 15 MINUTE) AS voted_promptly,
           count(*) FILTER (closed BETWEEN closes - INTERVAL 30 MINUTE AND closes - INTERVAL 5 MINUTE) AS closed_before,
           count(*) FILTER (closed BETWEEN closes - INTERVAL 2 MINUTE AND closes + INTERVAL 30 MINUTE)
               AS closed_promptly
    FROM working_days, half_hours
    GROUP BY ALL
)
SELECT CASE WHEN 4 * ready >= 3 * devices AND 10 * voted_before <= devices AND 4 * voted_promptly >= devices
            THEN opens END AS opens,
       format('{} of {} devices were open by then, and {} had a ballot within 15 minutes',
              ready, devices, voted_promptly) AS opening_ground,
       CASE WHEN 25 * closed_before <= devices AND 4 * closed_promptly >= devices THEN closes END AS closes,
       format('{} of {} devices were closed in the half hour after it, and {} in the half hour before',
              closed_promptly, devices, closed_before) AS closing_ground
FROM support
WHERE devices >= 5;

CREATE TABLE tt_calc.election_day AS
WITH hours AS (
    SELECT coalesce(date, s.day) AS election_date, date IS NULL AS is_inferred,
           date IS NOT NULL OR coalesce(is_clear, false) AS is_clear,
           coalesce(election_date + polls_open, opens) AS opens_at,
           coalesce(election_date + polls_close, closes) AS closes_at
    FROM election
    LEFT JOIN tt_calc.shown_day s ON true
    LEFT JOIN tt_calc.shown_hours ON true
), openings AS (
    SELECT max(clock) AS opened
    FROM tt_calc.markers, hours
    WHERE meaning = 'polls_opened' AND clock::DATE = election_date
    GROUP BY device_key
)
SELECT election_date AS day, is_inferred, opens_at, closes_at,
       coalesce(opens_at, (SELECT quantile_disc(opened, 0.5) FROM openings), election_date::TIMESTAMP) AS starts_at,
       is_clear
FROM hours;

-- view election_day: One row: when the election took place, on the wall clock. `inferences` gives the ground of
--   whatever the election file does not say.
-- .day: The election file's date, or else the day that the evidence shows.
-- .is_inferred: The election file gives no date.
-- .opens_at: When the polls were to open. NULL if neither the election file nor the devices show it.
-- .closes_at: When they were to close, likewise.
-- .starts_at: What divides tests from the election: `opens_at`, or else when the median device was opened.
-- .is_clear: The day is given, or the evidence leaves no doubt of it. No rule blames a date unless it is.
CREATE OR REPLACE VIEW election_day AS FROM tt_calc.election_day;

-- Each device that voted around election day, beside its peers. Its clock is off if its ballots fall outside their day,
-- and a shift of whole hours puts its opening, its ballots and its closing all inside. A day that is one hour late, or
-- that was never closed and is only a few hours off, is as likely to be a late start.
CREATE TABLE tt_calc.peer_clocks AS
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

-- Each device's days of ballots, with those of a wrong clock put back on election day.
CREATE TABLE tt_calc.true_days AS
SELECT b.device_key, CASE WHEN c.device_key IS NULL THEN b.day ELSE e.day END AS day, sum(ballots)::BIGINT AS ballots,
       min(b.first_place) AS first_place, max(last_place) AS last_place
FROM tt_calc.ballot_days b
CROSS JOIN tt_calc.election_day e
LEFT JOIN tt_calc.peer_clocks c ON c.device_key = b.device_key AND hours_off <> 0 AND last_place >= c.first_place
GROUP BY ALL;

-- Where the tests end on scanners whose words for clearing are unknown. Every scanner is tested, so counting all its
-- ballots would fault every county. A test is the first one or two days of ballots, ahead of the election and cut off
-- from the rest: by closing the polls, or by a week's pause, as the format declares.
-- If it was never cleared after all, the scanner's results exceed its log, and that is a finding.
CREATE TABLE tt_calc.inferred_tests AS
WITH scanners AS (
    SELECT DISTINCT device_key, device_id, tests = 'closing' AS shows_closings
    FROM tt_calc.parts
    WHERE tests IN ('closing', 'pause')
      AND device_key NOT IN (SELECT device_key FROM tt_calc.markers WHERE meaning = 'cleared')
), first_days AS (
    SELECT device_key, device_id, shows_closings, b.day, last_place, e.day AS election_date,
           lead(b.day) OVER device AS next_day, lead(first_place) OVER device AS next_place
    FROM tt_calc.true_days b
    JOIN scanners USING (device_key)
    JOIN tt_calc.election_day e ON e.is_clear
    WINDOW device AS (PARTITION BY device_key ORDER BY first_place)
    QUALIFY row_number() OVER device <= 2 AND b.day < e.day AND coalesce(last_place < next_place, true)
), ends AS MATERIALIZED (
    -- Four days are more than a weekend, so polls that are closed each night of early voting end no test.
    SELECT device_key, d.day, m.place, 'the polls were then closed, and its next ballot is of ' || next_day AS ground
    FROM first_days d
    JOIN tt_calc.markers m USING (device_key)
    LEFT JOIN tt_calc.inventory USING (device_id)
    WHERE shows_closings AND meaning = 'polls_closed' AND m.place BETWEEN last_place AND next_place
      AND clock::DATE < election_date
      AND CASE WHEN next_day = election_date THEN early_voting IS NOT true ELSE next_day - d.day >= 4 END
    UNION ALL
    SELECT device_key, day, last_place, 'its next ballot is a week or more later, on ' || next_day
    FROM first_days
    LEFT JOIN tt_calc.inventory USING (device_id)
    WHERE NOT shows_closings AND next_day - day >= 7 AND NOT (next_day = election_date AND early_voting IS true)
), spares AS (
    SELECT d.device_key, d.day, coalesce(max(m.place), last_place) AS place,
           'it took no ballot after that day, on which other scanners were tested' AS ground
    FROM first_days d
    LEFT JOIN tt_calc.markers m
           ON m.device_key = d.device_key AND meaning = 'polls_closed' AND m.place > last_place AND clock::DATE = d.day
    ANTI JOIN (FROM tt_calc.inventory WHERE early_voting) USING (device_id)
    WHERE next_place IS NULL AND d.day IN (SELECT day FROM ends)
    GROUP BY d.device_key, d.day, last_place, shows_closings
    HAVING NOT shows_closings OR count(m.place) > 0
)
SELECT device_key, device_id, day, step, place, ballots, file_id, line, ground
FROM (FROM ends UNION ALL FROM spares)
JOIN tt_calc.timeline USING (device_key, place)
QUALIFY place = max(place) OVER (PARTITION BY device_key);

-- Devices that are exempt from polling hours. A handful of ballots on one earlier day is more likely a test that was
-- never cleared than early voting, so it exempts nothing.
CREATE TABLE tt_calc.early_devices AS
WITH last_clearings AS (
    SELECT device_key, max(place) AS place
    FROM tt_calc.markers, tt_calc.election_day
    WHERE meaning = 'cleared' AND clock < starts_at
    GROUP BY device_key
    UNION ALL
    SELECT device_key, place FROM tt_calc.inferred_tests
), habits AS (
    SELECT device_key,
           count(*) FILTER (b.day < e.day) AS earlier_days,
           sum(ballots) FILTER (b.day < e.day) AS earlier_ballots,
           count(*) FILTER (b.day = e.day) > 0 AS voted_on_the_day
    FROM tt_calc.true_days b
    CROSS JOIN tt_calc.election_day e
    LEFT JOIN last_clearings c USING (device_key)
    WHERE b.last_place > coalesce(c.place, 0) AND b.day >= e.day - 60
    GROUP BY device_key
), kinds AS (
    SELECT device_key, device_id, bool_or(equipment_family(type) = 'scan-batch') AS is_batch_scanner
    FROM tt_calc.parts
    GROUP BY ALL
), judged AS (
    SELECT device_key, early_voting AS listed,
           CASE WHEN is_batch_scanner THEN 'it is a batch scanner'
                WHEN earlier_days > 1 OR earlier_days = 1 AND (earlier_ballots >= 25 OR NOT voted_on_the_day)
                THEN format('it took {} on {} before election day',
                            counted(earlier_ballots, 'ballot'), counted(earlier_days, 'day'))
           END AS ground
    FROM kinds
    LEFT JOIN habits USING (device_key)
    LEFT JOIN tt_calc.inventory USING (device_id)
)
SELECT device_key, CASE WHEN listed IS NULL THEN ground END AS ground
FROM judged
WHERE coalesce(listed, ground IS NOT NULL);
