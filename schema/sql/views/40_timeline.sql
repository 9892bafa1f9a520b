-- Each device's events that have a meaning, with their place in its order.
CREATE VIEW tt_calc.placed AS
SELECT u.* EXCLUDE (ordinal, line), e.ordinal, e.line, coalesce(o.place, e.ordinal) AS place,
       coalesce(to_utc(time_local, time_offset), time_local) AS instant, to_clock(time_local, time_offset) AS clock
FROM tt_raw.events e JOIN (FROM tt_calc.usage WHERE meaning IS NOT NULL) u USING (file_id, part, kind_id)
LEFT JOIN tt_calc.overlaps o ON o.file_id = e.file_id AND o.ordinal = e.ordinal
WHERE o.original_file_id IS NULL;

-- Numbering every event with a window would sort them all. Instead each block
-- of 32 places has a bit for each event and for each ballot, and the counts
-- before it. An event's number is then its block's count and the bits up to its own.
CREATE TABLE tt_calc.blocks AS
SELECT *, (sum(bit_count(event_bits)) OVER device - bit_count(event_bits))::INTEGER AS steps_before,
       (sum(bit_count(ballot_bits)) OVER device - bit_count(ballot_bits))::INTEGER AS ballots_before
FROM (SELECT device_key, place >> 5 AS block, bit_or(1::BIGINT << (place & 31)) AS event_bits,
             bit_or((meaning = 'ballot_cast')::BIGINT << (place & 31)) AS ballot_bits
      FROM tt_calc.placed GROUP BY ALL)
WINDOW device AS (PARTITION BY device_key ORDER BY block ROWS UNBOUNDED PRECEDING);

CREATE VIEW tt_calc.timeline AS
SELECT p.*, steps_before + bit_count(event_bits & ((2::BIGINT << (place & 31)) - 1)) AS step,
       ballots_before + bit_count(ballot_bits & ((2::BIGINT << (place & 31)) - 1)) AS ballots
FROM tt_calc.placed p JOIN tt_calc.blocks b ON b.device_key = p.device_key AND b.block = place >> 5;

-- Ballots by device and day, from which election day and the tests are told.
CREATE TABLE tt_calc.ballot_days AS
SELECT device_key, clock::DATE AS day, count(*) AS ballots, min(place) AS first_place FROM tt_calc.placed WHERE meaning = 'ballot_cast' GROUP BY ALL;

CREATE TABLE tt_calc.markers AS
SELECT device_key, meaning, step, place, clock, ballots FROM tt_calc.timeline WHERE meaning IN ('cleared', 'polls_opened');

CREATE TABLE tt_calc.election_day AS
WITH day AS (
    SELECT coalesce(date, (SELECT day FROM tt_calc.ballot_days WHERE day IS NOT NULL
                           GROUP BY day ORDER BY sum(ballots) DESC, day DESC LIMIT 1)) AS day,
           date IS NULL AS is_inferred, polls_open, polls_close
    FROM election
), openings AS (
    SELECT max(clock) AS opened FROM tt_calc.markers, day WHERE meaning = 'polls_opened' AND clock::DATE = day GROUP BY device_key
)
SELECT day, is_inferred, day + polls_open AS opens_at,
       day + polls_close + to_days((polls_close <= polls_open IS TRUE)::INTEGER) AS closes_at,
       coalesce(day + polls_open, (SELECT quantile_disc(opened, 0.5) FROM openings), day::TIMESTAMP) AS starts_at
FROM day;

-- view election_day: One row: when the election took place, on the wall clock.
-- .day: The election file's date, or else the day with the most ballots.
-- .is_inferred: The election file gives no date.
-- .opens_at: When the polls were to open. NULL unless the election file says.
-- .closes_at: When they were to close, likewise.
-- .starts_at: What divides tests from the election: `opens_at`, or else when the median device was opened.
CREATE OR REPLACE VIEW election_day AS FROM tt_calc.election_day;

-- The inventory, with its ids spelled as the logs and the other files spell them.
CREATE TABLE tt_calc.inventory AS
WITH logged AS (
    SELECT id_key(device_id) AS key, min(device_id) AS device_id
    FROM tt_calc.parts GROUP BY key HAVING count(DISTINCT device_id) = 1
), items AS (
    SELECT *, count(DISTINCT device_id) OVER (PARTITION BY file_id, id_key(device_id)) = 1 AS is_unambiguous FROM tt_raw.inventory
)
SELECT i.file_id, i.line, coalesce(CASE WHEN is_unambiguous THEN l.device_id END, i.device_id) AS device_id,
       u.unit_id, i.unit_name, i.early_voting, i.version
FROM items i JOIN tt_calc.files f USING (file_id)
LEFT JOIN logged l ON l.key = id_key(i.device_id)
LEFT JOIN tt_calc.unit_ids u ON u.file_id = i.file_id AND u.given_id = coalesce(i.unit_id, i.unit_name)
QUALIFY i.device_id IS NULL OR row_number() OVER (
    PARTITION BY coalesce(CASE WHEN is_unambiguous THEN l.device_id END, i.device_id) ORDER BY f.role, f.rank, i.line) = 1;

-- view inventory: One row for each device that the inventory lists, or unit that it only names. Where inventories
--   disagree on a device, the one that the election file names is used.
-- .device_id: The device. NULL in a row that only names a unit.
-- .early_voting: The device is exempt from polling hours.
-- .version: The software version that it should have.
CREATE OR REPLACE VIEW inventory AS FROM tt_calc.inventory;

-- Where each device's tests end: at its last `cleared` ahead of the election.
-- A clearing is ahead of the election if it is dated before the start and no
-- ballots of election day come before it, or if they do (a test with the clock
-- put forward) but the polls are opened again after it. A device that is made
-- ready late, on the day itself, counts too, unless it took early votes.
CREATE TABLE tt_calc.test_ends AS
WITH early AS (
    SELECT device_key FROM tt_calc.parts JOIN tt_calc.inventory USING (device_id) WHERE early_voting
), clearings AS (
    SELECT m.*, starts_at, e.day, coalesce(d.first_place > m.place, true) AS before_voting,
           coalesce(max(step) FILTER (meaning = 'polls_opened') OVER (PARTITION BY m.device_key) > step, false) AS is_opened_later
    FROM tt_calc.markers m CROSS JOIN tt_calc.election_day e
    LEFT JOIN tt_calc.ballot_days d ON d.device_key = m.device_key AND d.day = e.day
)
SELECT device_key, max(step) AS step, max(ballots) AS ballots
FROM clearings
WHERE meaning = 'cleared' AND CASE
    WHEN device_key IN (FROM early) THEN coalesce(clock < starts_at, true) AND before_voting AND is_opened_later
    WHEN clock < starts_at THEN before_voting OR is_opened_later
    ELSE before_voting AND (is_opened_later AND clock IS NULL OR clock::DATE = day OR device_key IN (
        SELECT device_key FROM tt_calc.ballot_days JOIN tt_calc.election_day USING (day))) END
GROUP BY ALL;

CREATE VIEW tt_calc.steps AS
SELECT device_key, device_id, t.step, file_id, line, ordinal, meaning, failed, instant, clock,
       coalesce(t.step <= x.step, false) AS is_test, greatest(0, t.ballots - coalesce(x.ballots, 0)) AS ballots,
       media_id, user_id, disposition, event_id, description
FROM tt_calc.timeline t LEFT JOIN tt_calc.test_ends x USING (device_key);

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
FROM tt_calc.steps WHERE meaning = 'ballot_cast' AND NOT is_test;
