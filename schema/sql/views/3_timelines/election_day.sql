-- view election_day: One row: when the election took place, on the wall clock. `inferences` gives the ground of
--   whatever the election file does not say.
-- .day: The election file's date, or else the day that the evidence shows.
-- .is_inferred: The election file gives no date.
-- .opens_at: When the polls were to open. NULL if neither the election file nor the devices show it.
-- .closes_at: When they were to close, likewise.
-- .starts_at: What divides tests from the election: `opens_at`, or else when the median device was opened.
-- .is_clear: The day is given, or the evidence leaves no doubt of it. No rule blames a date unless it is.
-- hides: shown_day, is_voting_day, is_shown_clearly, day_ground, shown_opens, opening_ground, shown_closes,
--   closing_ground
CREATE TABLE tt_calc.election_day AS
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
    SELECT day, ballots, day IN (SELECT election_date FROM tt_raw.result_sets WHERE election_date IS NOT NULL), false,
           false, format('the tabulation log took in {} that night', counted(ballots, 'ballot'))
    FROM upload_days
    UNION ALL
    SELECT try_cast(value AS DATE) AS day, NULL, false, true, true,
           CASE WHEN devices = 1 THEN 'a log states it' ELSE format('the logs of {} devices state it', devices) END
    FROM tt_calc.election_facts
    WHERE name = 'election_date' AND day IS NOT NULL
), shown_day AS MATERIALIZED (
    -- A day that the results name comes first, if the logs have ballots on it, and then one that the logs state.
    SELECT day AS shown_day, is_voting_day, named OR stands_out AS is_shown_clearly,
           CASE WHEN named THEN 'the results name it, and ' ELSE '' END || ground AS day_ground
    FROM candidates
    ORDER BY is_voting_day DESC, named DESC, ballots DESC NULLS FIRST, day DESC
    LIMIT 1
), election_date AS MATERIALIZED (
    SELECT coalesce(date, (SELECT shown_day FROM shown_day)) AS day FROM election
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
    -- Polls open and close on the hour or half hour, so each is the half hour around which the devices gather.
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
), shown_hours AS (
    -- Where the devices do not gather, or there are fewer than five, nothing is inferred.
    SELECT CASE WHEN 4 * ready >= 3 * devices AND 10 * voted_before <= devices AND 4 * voted_promptly >= devices
                THEN opens END AS shown_opens,
           format('{} of {} devices were open by then, and {} had a ballot within 15 minutes',
                  ready, devices, voted_promptly) AS opening_ground,
           CASE WHEN 25 * closed_before <= devices AND 4 * closed_promptly >= devices THEN closes END AS shown_closes,
           format('{} of {} devices were closed in the half hour after it, and {} in the half hour before',
                  closed_promptly, devices, closed_before) AS closing_ground
    FROM support
    WHERE devices >= 5
), openings AS (
    SELECT max(clock) AS opened
    FROM tt_calc.markers, election_date
    WHERE meaning = 'polls_opened' AND clock::DATE = day
    GROUP BY device_key
)
SELECT day, date IS NULL AS is_inferred, coalesce(day + polls_open, shown_opens) AS opens_at,
       coalesce(day + polls_close, shown_closes) AS closes_at,
       coalesce(opens_at, median_opening, day::TIMESTAMP) AS starts_at,
       date IS NOT NULL OR coalesce(is_shown_clearly, false) AS is_clear, s.*, h.*
FROM election
CROSS JOIN election_date
CROSS JOIN (SELECT quantile_disc(opened, 0.5) AS median_opening FROM openings)
LEFT JOIN shown_day s ON true
LEFT JOIN shown_hours h ON true;
