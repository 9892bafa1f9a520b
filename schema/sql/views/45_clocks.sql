-- The order of events, and the setting and drift of devices' clocks.

-- view event_steps: One row for each event record, beside the one before it from the same device in the same file.
-- .previous_line: The line of the event before.
-- .previous_ordinal: Its ordinal.
-- .previous_sequence: Its sequence.
-- .previous_instant: The `instant` of the nearest earlier event that has a time.
-- .seconds: The time since that.
CREATE OR REPLACE VIEW event_steps AS
WITH neighbours AS (
    SELECT file_id, line, ordinal, device_id, sequence, instant,
           lag(line) OVER device AS previous_line, lag(ordinal) OVER device AS previous_ordinal,
           lag(sequence) OVER device AS previous_sequence, lag(instant IGNORE NULLS) OVER device AS previous_instant
    FROM event_records
    WINDOW device AS (PARTITION BY file_id, device_id, CASE WHEN device_id IS NULL THEN part END ORDER BY ordinal)
)
SELECT *, epoch(instant - previous_instant) AS seconds
FROM neighbours;

-- A sequence is a counter if it ends in digits. Thirty-six of them leave a HUGEINT room to subtract.
CREATE OR REPLACE MACRO is_plain_number(s) AS
    regexp_full_match(s, '\s*([+-]?\d{1,36}(\.0+)?|0[xX][0-9a-fA-F]{1,15})\s*');

-- macro sequence_number(s): The counter in a `sequence`: the number that it is, or else the digits at its end. NULL if
--   it has none.
CREATE OR REPLACE MACRO sequence_number(s) AS CASE
    WHEN is_plain_number(s) THEN coalesce(try_cast(s AS BIGINT), try_cast(s AS HUGEINT))
    ELSE try_cast(regexp_extract(s, '(\d{1,36})\s*$', 1) AS HUGEINT) END;

-- macro sequence_prefix(s): What comes before the counter in a `sequence`.
CREATE OR REPLACE MACRO sequence_prefix(s) AS
    CASE WHEN is_plain_number(s) THEN '' ELSE regexp_replace(s, '\d{1,36}\s*$', '') END;

-- Text that sorts as people count, with "2.9" before "2.10".
CREATE OR REPLACE MACRO counting_key(s) AS list_transform(
    regexp_extract_all(s, '\d+|[^\d\s]+'), lambda run: CASE WHEN run[1] BETWEEN '0' AND '9'
        THEN printf('%09d', length(ltrim(run, '0'))) || ltrim(run, '0') ELSE run END);

-- macro sequence_rises(earlier, later): Whether two sequences say that one event came after another. A UUID or a digest
--   names an event, and orders nothing.
CREATE OR REPLACE MACRO sequence_rises(earlier, later) AS coalesce(CASE
    WHEN sequence_prefix(earlier) = sequence_prefix(later) THEN sequence_number(later) > sequence_number(earlier)
    WHEN regexp_matches(later, '(?i)[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-|^\s*[0-9a-f]{16,}\s*$') THEN false
    ELSE len(counting_key(earlier)) > 0 AND counting_key(later) > counting_key(earlier) END, false);

-- The sink has marked each part that is plainly in order, so only the files with some other part need their events
-- compared.
CREATE VIEW tt_calc.untidy AS
SELECT file_id, device_key, bool_or(NOT times_rise) OR count(*) > 1 AS in_time,
       bool_or(NOT numbers_rise) OR count(*) > 1 AS in_sequence,
       coalesce(CASE WHEN count(*) = 1 THEN min(last_fall) END, 2147483647) AS last_fall
FROM tt_calc.parts
JOIN tt_raw.part_orders USING (file_id, part)
GROUP BY ALL;

-- view time_anomalies: The rows of `event_steps` at which time stands still or runs backward. A time whose zone
--   is unknown is compared only with others like it.
-- .previous_line: The line of the device's event before it in the file.
-- .previous_ordinal: That event's `ordinal`.
-- .previous_sequence: That event's `sequence`.
-- .previous_instant: That event's `instant`.
-- .seconds: The time since that event: zero or less.
CREATE OR REPLACE VIEW time_anomalies AS
WITH untidy_parts AS (
    SELECT file_id, part, device_id, device_key, last_fall
    FROM tt_calc.parts
    JOIN (FROM tt_calc.untidy WHERE in_time) USING (file_id, device_key)
), timed_events AS (
    SELECT file_id, line, ordinal, device_id, device_key, coalesce(sequence, number::VARCHAR) AS sequence,
           to_utc(time_local, time_offset) AS time_utc, coalesce(time_utc, time_local) AS instant
    FROM tt_raw.events
    JOIN untidy_parts USING (file_id, part)
    WHERE time_local IS NOT NULL AND ordinal <= last_fall
), neighbours AS (
    SELECT file_id, line, ordinal, device_id, sequence, instant,
           lag(line) OVER device AS previous_line, lag(ordinal) OVER device AS previous_ordinal,
           lag(sequence) OVER device AS previous_sequence, lag(instant) OVER device AS previous_instant
    FROM timed_events
    WINDOW device AS (PARTITION BY file_id, device_key, time_utc IS NULL ORDER BY ordinal)
)
SELECT *, epoch(instant - previous_instant) AS seconds
FROM neighbours
WHERE instant <= previous_instant;

-- view irregular_sequences: One row for each numbered event record, in the files where some device does not simply
--   count up by one.
-- .prefix: What comes before the number in `sequence`.
-- .number: The digits at its end. NULL if it has none, or if they pass 64 bits.
-- .counter: The same, up to 36 digits. Any before those are part of `prefix`.
CREATE OR REPLACE VIEW irregular_sequences AS
WITH untidy_parts AS (
    SELECT file_id, part, device_id
    FROM tt_calc.parts
    SEMI JOIN (FROM tt_calc.untidy WHERE in_sequence) USING (file_id)
), sequences AS (
    SELECT file_id, line, ordinal, device_id, coalesce(sequence, number::VARCHAR) AS sequence
    FROM tt_raw.events
    JOIN untidy_parts USING (file_id, part)
)
SELECT file_id, line, ordinal, device_id, sequence, sequence_prefix(sequence) AS prefix,
       try_cast(sequence_number(sequence) AS BIGINT) AS number, sequence_number(sequence) AS counter
FROM sequences
WHERE trim(sequence) <> '';

-- Each setting of a clock, beside the time before it: the one that it states, or that of a menu event.
CREATE TABLE tt_calc.clock_corrections AS
WITH clock_events AS (
    SELECT *,
           lag({'meaning': meaning, 'step': step, 'line': line, 'instant': instant})
               OVER (PARTITION BY device_key ORDER BY step) AS menu,
           menu['meaning'] = 'clock_menu' AND menu['step'] = step - 1 AS has_menu
    FROM tt_calc.milestones
    WHERE meaning IN ('clock_menu', 'clock_set')
), old_times AS (
    SELECT file_id, ordinal, min(try_cast(value AS TIMESTAMP)) AS old_time
    FROM tt_calc.facts
    WHERE name = 'old_time'
    GROUP BY ALL
)
SELECT device_id, file_id, line, ordinal, step, instant, clock, is_test, ballots, user_id,
       CASE WHEN has_menu THEN menu.line END AS menu_line,
       coalesce(epoch(clock - old_time), CASE WHEN has_menu THEN epoch(instant - menu.instant) END) AS change_seconds,
       lag(instant) OVER (PARTITION BY device_key ORDER BY step) AS previous_set
FROM clock_events
LEFT JOIN old_times USING (file_id, ordinal)
WHERE meaning = 'clock_set';

-- view clock_corrections: One row each time that a clock was set.
-- .ballots: The device's ballots so far.
-- .menu_line: The line of the `clock_menu` event just before, which carries the old time. NULL if there is none.
-- .change_seconds: The new time less the old, which includes the time spent in the menu. NULL if the log does not show
--   the old.
-- .previous_set: The `instant` at which the clock had last been set.
CREATE OR REPLACE VIEW clock_corrections AS FROM tt_calc.clock_corrections;

-- view clock_checks: One row each time that a clock's error is known, from a reading or a correction. Sets
--   that follow one another within ten minutes, with no ballot between, are one correction.
-- .source: `reading` or `correction`.
-- .set_at: When the clock had last been set. NULL if no set is known, and then the row says nothing of drift.
-- .checked_at: What the clock showed.
-- .hours: The time since the set, by the reference and not by the clock under test.
-- .error_seconds: How fast the clock was.
-- .limit_seconds: The drift that Requirement D.vi allows: 60 s in 15 hours, in proportion after that, and a further
--   minute for a correction.
-- .is_wrong: The error is of whole hours, or of a day or more: a wrong zone or date, and not drift.
-- .is_drift: The error can be put down to drift: it follows a known set by some minutes, and is no wrong zone or date.
-- .shows_limit_held: The check spans at least half of the 15 hours, and at its rate the clock keeps within the limit.
CREATE OR REPLACE VIEW clock_checks AS
WITH sets AS (
    SELECT *, instant - to_seconds(change_seconds) AS old_instant,
           coalesce(old_instant - previous_set BETWEEN INTERVAL '-1' MINUTE AND INTERVAL 10 MINUTE
                    AND ballots = lag(ballots) OVER device AND lag(change_seconds) OVER device IS NOT NULL, false)
               AS continues
    FROM tt_calc.clock_corrections
    WINDOW device AS (PARTITION BY device_id ORDER BY step)
), numbered_sets AS (
    SELECT *, count(*) FILTER (NOT continues) OVER (PARTITION BY device_id ORDER BY step) AS correction FROM sets
), checks AS (
    SELECT device_id, arg_max(file_id, step) AS file_id, arg_max(line, step) AS line, arg_max(ordinal, step) AS ordinal,
           'correction' AS source, arg_min_null(previous_set, step) AS set_at, arg_min(old_instant, step) AS checked_at,
           -sum(change_seconds) AS error_seconds, bool_and(is_test) AS in_test
    FROM numbered_sets
    WHERE change_seconds IS NOT NULL
    GROUP BY device_id, correction
    UNION ALL
    -- A set is taken to give the true time. Only a clock that was set fast has its set after the reading.
    SELECT r.device_id, r.file_id, r.line, NULL, 'reading',
           coalesce(max(c.instant) FILTER (c.instant <= actual), max(c.instant)), shown, error_seconds, false
    FROM clock_readings r
    LEFT JOIN tt_calc.clock_corrections c ON c.device_id = r.device_id AND c.instant <= greatest(shown, actual)
    GROUP BY r.device_id, r.file_id, r.line, shown, error_seconds
), measured AS (
    SELECT *, (epoch(checked_at - set_at) - error_seconds) / 3600 AS hours,
           CASE WHEN set_at IS NOT NULL
                THEN 60 * greatest(1, hours / 15) + CASE WHEN source = 'correction' THEN 60 ELSE 0 END
                END AS limit_seconds,
           abs(error_seconds) >= 86400
               OR abs(error_seconds) > 1800 AND abs(error_seconds - 3600 * round(error_seconds / 3600)) <= 420
               AS is_wrong
    FROM checks
)
SELECT * EXCLUDE (in_test),
       -- A second set on the heels of the first puts right a slip of the finger. So does one in a test that would mean
       -- a rate of over 1%, which is some hundred times that of the worst crystal.
       coalesce(hours > CASE WHEN source = 'correction' AND checked_at - set_at <= INTERVAL 6 MINUTE THEN 1 ELSE 0.1 END
                AND NOT is_wrong AND NOT (in_test AND abs(error_seconds) > 36 * hours), false) AS is_drift,
       is_drift AND hours >= 7.5 AND abs(error_seconds) <= 60 * hours / 15 AS shows_limit_held
FROM measured;

-- view peer_clocks: One row for each device whose election day could be set beside those of at least four others.
-- .hours_off: How fast its clock seems to be, if its ballots fall outside their day and this shift puts its whole day
--   inside. Otherwise NULL. Such a device is exempt from the rules on hours.
-- .peers: How many others there are.
-- .opened: When it was opened, by its own clock.
-- .closed: When it was closed.
-- .usual_opened: When the median device was opened.
-- .usual_closed: When the median device was closed.
-- .evidence: Its opening and closing.
CREATE OR REPLACE VIEW peer_clocks AS
SELECT s.device_id, hours_off, peers, opened, closed, usual_opened, usual_closed,
       list(cite(file_id, line, ordinal, replace(s.meaning, 'polls_', '')) ORDER BY s.step) AS evidence
FROM tt_calc.peer_clocks c
JOIN tt_calc.markers m ON m.device_key = c.device_key AND m.place IN (opening, closing)
JOIN tt_calc.milestones s ON s.device_key = m.device_key AND s.step = m.step
WHERE s.device_id IS NOT NULL
GROUP BY ALL;
