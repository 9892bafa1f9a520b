-- Each device's events in order, with its tests told apart from the election.

-- Where each device's tests end: at its last `cleared` ahead of the election.
-- A clearing is ahead of the election if it is dated before the start and no
-- ballots of election day come before it, or if they do (a test with the clock
-- put forward) but the polls are opened again after it. A device that is made
-- ready late, on the day itself, counts too, unless it took early votes, or had
-- been opened that day and had no ballot to clear.
CREATE TABLE tt_calc.test_ends AS
WITH early_devices AS (
    SELECT device_key FROM tt_calc.early_devices
), markers AS (
    SELECT m.* REPLACE (m.clock - to_hours(coalesce(CASE WHEN m.place >= opening THEN hours_off END, 0)) AS clock),
           starts_at, e.day, coalesce(d.first_place > m.place, true) AS before_voting,
           coalesce(m.ballots = max(m.ballots) FILTER (meaning = 'cleared') OVER earlier
                    AND max(m.clock) FILTER (meaning = 'polls_opened') OVER earlier >= e.day, false) AS is_second_start,
           coalesce(max(step) FILTER (meaning = 'polls_opened') OVER (PARTITION BY m.device_key) > step, false)
               AS is_opened_later
    FROM tt_calc.markers m
    CROSS JOIN tt_calc.election_day e
    LEFT JOIN tt_calc.true_days d ON d.device_key = m.device_key AND d.day = e.day
    LEFT JOIN tt_calc.peer_clocks c ON c.device_key = m.device_key
    WINDOW earlier AS (PARTITION BY m.device_key ORDER BY m.place ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING)
), election_day_devices AS (
    SELECT device_key FROM tt_calc.true_days JOIN tt_calc.election_day USING (day)
)
SELECT device_key, max(step) AS step, max(place) AS place, max(ballots) AS ballots
FROM markers
WHERE meaning = 'cleared' AND CASE
    WHEN device_key IN (FROM early_devices)
        THEN coalesce(clock < starts_at, true) AND before_voting AND is_opened_later
    WHEN clock < starts_at
        THEN before_voting OR is_opened_later
    WHEN is_second_start THEN false
    ELSE before_voting AND (is_opened_later AND clock IS NULL
                            OR clock::DATE = day
                            OR device_key IN (FROM election_day_devices)) END
GROUP BY ALL
UNION ALL
SELECT device_key, step, place, ballots FROM tt_calc.inferred_tests;

-- The timeline, with tests marked and their ballots left out of the count.
CREATE VIEW tt_calc.steps AS
SELECT device_key, device_id, t.step, file_id, line, ordinal, meaning, failed, instant, clock,
       coalesce(t.place <= x.place, false) AS is_test, greatest(0, t.ballots - coalesce(x.ballots, 0)) AS ballots,
       media_id, user_id, disposition, event_id, description
FROM tt_calc.timeline t
LEFT JOIN tt_calc.test_ends x USING (device_key);

-- The few steps that are not ballots, stored because most rules ask only for these.
CREATE TABLE tt_calc.milestones AS FROM tt_calc.steps WHERE meaning <> 'ballot_cast';

-- view timeline: One row for each event that has a meaning, in its device's order, with the ballots cast so far.
-- .ballots: The device's ballots up to and including this event, tests not counted.
CREATE OR REPLACE VIEW timeline AS SELECT * EXCLUDE (device_key) FROM tt_calc.steps;

-- view milestones: `timeline` without the `ballot_cast` events. It is small, and quick to query.
-- .ballots: The device's ballots before this event, tests not counted.
CREATE OR REPLACE VIEW milestones AS SELECT * EXCLUDE (device_key) FROM tt_calc.milestones;

-- view ballot_events: One row for each `ballot_cast` event outside tests. It says when, and never how, someone voted.
-- .number: Counts the device's ballots, from 1.
CREATE OR REPLACE VIEW ballot_events AS
SELECT device_id, ballots AS number, step, file_id, line, ordinal, instant, clock, media_id
FROM tt_calc.steps
WHERE meaning = 'ballot_cast' AND NOT is_test;

-- view ballot_spans: One row for each log of a device, and each day on which the device has a ballot outside tests.
--   Every row of `ballot_events` that has a time is within one. It is small, so a query can use it to choose files.
-- .first_clock: The time of the device's first ballot that day, which may be of a test.
-- .last_clock: The time of its last.
CREATE OR REPLACE VIEW ballot_spans AS
SELECT DISTINCT file_id, device_id, first_clock, last_clock
FROM tt_calc.ballot_days d
JOIN tt_calc.parts USING (device_key)
LEFT JOIN tt_calc.test_ends x USING (device_key)
WHERE last_place > coalesce(x.place, 0) AND first_clock IS NOT NULL;

-- Each fact, with tests marked and their ballots left out of the count.
CREATE VIEW tt_calc.facts AS
SELECT f.* REPLACE (greatest(0, f.ballots - coalesce(x.ballots, 0)) AS ballots), f.ballots AS casts,
       coalesce(f.place <= x.place, false) AS is_test
FROM tt_calc.placed_facts f
LEFT JOIN tt_calc.test_ends x USING (device_key);

-- view device_facts: One row each time that a log states something of its device, such as a serial number, a counter
--   or a setting. One that the format lists at every start is here only when it changes.
-- .name: What is stated. A setting is `setting: ` and its label. docs/log-formats.md lists the names that rules use.
-- .value: Its value, as text.
-- .key: Tells apart facts of one name, such as two settings with one label.
-- .step: The `step` of the last event up to it that has a meaning.
-- .ballots: The device's ballots so far, tests not counted.
CREATE OR REPLACE VIEW device_facts AS
SELECT device_id, name, value, clock, file_id, line, ordinal, key, instant, step, ballots, is_test FROM tt_calc.facts;

-- view counter_checks: One row for each reading of a device's own counter of casts, beside what its log leads to.
-- .counter: The reading.
-- .expected: The last reading, or zero at a clearing since, and the casts logged after that. NULL if there is neither.
-- .since: That reading or clearing, as `cite` gives it.
-- .since_counter: The count then.
-- .since_step: Its `step`.
-- .ballots: The device's ballots so far, tests not counted.
CREATE OR REPLACE VIEW counter_checks AS
WITH readings AS MATERIALIZED (
    SELECT device_key, device_id, file_id, line, ordinal, clock, step, place, is_test, ballots, casts,
           try_cast(replace(value, ',', '') AS BIGINT) AS counter
    FROM tt_calc.facts
    WHERE name = 'counter' AND counter IS NOT NULL
), clearings AS (
    SELECT m.device_key, m.step, place, m.ballots AS casts, 0 AS counter, file_id, line, ordinal, true AS is_clearing
    FROM tt_calc.markers m
    LEFT JOIN tt_calc.milestones s ON s.device_key = m.device_key AND s.step = m.step
    WHERE m.meaning = 'cleared' AND m.device_key IN (SELECT device_key FROM readings)
)
SELECT device_id, file_id, line, ordinal, clock, step, is_test, ballots, counter,
       lag(counter - casts) OVER device + casts AS expected, lag(cite(file_id, line, ordinal)) OVER device AS since,
       lag(counter) OVER device AS since_counter, lag(step) OVER device AS since_step
FROM (FROM readings UNION ALL BY NAME FROM clearings)
WINDOW device AS (PARTITION BY device_key ORDER BY place, is_clearing)
QUALIFY is_clearing IS NULL;
