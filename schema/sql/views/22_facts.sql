-- What the logs state of their devices and their election, and which messages are understood.

CREATE TABLE tt_calc.stated_facts AS
SELECT p.device_key, p.device_id, f.name, f.key, f.value, f.file_id, f.line, f.ordinal,
       coalesce(o.place, f.ordinal) AS place, f.name = p.elections AS names_election,
       coalesce(to_utc(time_local, time_offset), time_local) AS instant, to_clock(time_local, time_offset) AS clock
FROM tt_raw.events e
JOIN tt_raw.facts f USING (file_id, part, ordinal)
JOIN tt_calc.parts p USING (file_id, part)
LEFT JOIN tt_calc.overlaps o ON o.file_id = f.file_id AND o.ordinal = f.ordinal
WHERE o.original_file_id IS NULL;

-- Where a log holds several elections, the part of it that is audited: the election of the given day, or the latest.
CREATE TABLE tt_calc.audited_spans AS
WITH starts AS (
    SELECT device_key, device_id, value, place, clock, file_id, line
    FROM tt_calc.stated_facts
    WHERE names_election
    QUALIFY value IS DISTINCT FROM lag(value) OVER (PARTITION BY device_key ORDER BY place)
), given AS (
    SELECT coalesce(min(date), (SELECT max(election_date) FROM tt_raw.result_sets)) AS day FROM election
)
SELECT device_key, device_id, value, file_id, line, count(*) OVER (PARTITION BY device_key) AS elections,
       CASE WHEN lag(place) OVER device IS NULL THEN 0 ELSE place END AS first_place,
       coalesce(lead(place) OVER device - 1, 2147483647) AS last_place,
       coalesce(clock::DATE <= day, false) AS is_of_given_day
FROM starts, given
WINDOW device AS (PARTITION BY device_key ORDER BY place)
QUALIFY elections > 1 AND row_number() OVER (PARTITION BY device_key ORDER BY is_of_given_day DESC, place DESC) = 1;

-- Each fact about the election, as most devices last gave it.
CREATE TABLE tt_calc.election_facts AS
WITH last_words AS (
    SELECT name, arg_max(f.value, place) AS value
    FROM tt_calc.stated_facts f
    LEFT JOIN tt_calc.audited_spans USING (device_key)
    WHERE name IN ('election', 'county', 'election_date') AND coalesce(place <= last_place, true)
    GROUP BY device_key, name
)
SELECT name, value, count(*) AS devices
FROM last_words
GROUP BY name, value
QUALIFY row_number() OVER (PARTITION BY name ORDER BY count(*) DESC, value DESC) = 1;

-- view event_templates: One row for each model and kind of message. Start here with a log that is new to you.
-- .model: The model, or failing that its maker, or `unnamed model`.
-- .template: The event id, if there is one, and the text with its numbers, ids and paths masked.
-- .meaning: What such an event means, or would if it had not failed.
-- .events: How many records there are of it.
-- .devices: How many devices logged it.
-- .file_id: The file of one example.
-- .line: That example's line.
CREATE OR REPLACE VIEW event_templates AS
WITH uses AS MATERIALIZED (
    SELECT model_name, event_id, u.type, logged_description, attempted, is_known, events, u.device_key, file_id, u.line,
           rank
    FROM tt_calc.usage u
    JOIN tt_calc.parts USING (file_id, part)
), texts AS (
    SELECT DISTINCT logged_description FROM uses WHERE logged_description IS NOT NULL
), masked_texts AS (
    SELECT logged_description, CASE WHEN len(secrets_in(logged_description)) > 0 THEN '[withheld]'
                                    ELSE template_of(logged_description) END AS masked
    FROM texts
)
SELECT model_name AS model, concat_ws(' ', event_id, coalesce(masked, type)) AS template, attempted AS meaning,
       is_known, sum(events)::BIGINT AS events, count(DISTINCT device_key) AS devices,
       arg_min(file_id, (rank, line)) AS file_id, arg_min(line, (rank, line)) AS line
FROM uses
LEFT JOIN masked_texts USING (logged_description)
GROUP BY ALL;
