-- Each device: what it is, where it stood and how many ballots it took.

-- Each device's ballots, tests not counted.
CREATE TABLE tt_calc.device_totals AS
SELECT device_key, (sum(bit_count(ballot_bits)) - coalesce(min(x.ballots), 0))::BIGINT AS ballots
FROM tt_calc.blocks
LEFT JOIN tt_calc.test_ends x USING (device_key)
GROUP BY device_key;

-- view ballot_images: One row for each device and unit in a listing of ballot images. The images are not kept.
-- .line: The first of the images.
-- .ballots: How many there are.
CREATE OR REPLACE VIEW ballot_images AS
SELECT i.file_id, line, device_id, u.unit_id, unit_name, ballots
FROM tt_raw.image_counts i
JOIN tt_calc.files USING (file_id)
LEFT JOIN tt_calc.unit_ids u ON u.file_id = i.file_id AND u.given_id = i.unit_id
-- Of two listings of one device in one unit, the fuller counts.
QUALIFY rank() OVER (PARTITION BY device_id, u.unit_id ORDER BY ballots DESC, rank) = 1;

-- view ballot_image_votes: One row for each choice in a listing of ballot images, totalled over the whole file.
-- .contest: The contest, as the listing names it.
-- .choice_id: The listing's number for the choice.
-- .choice: The choice.
-- .votes: How many images show it.
CREATE OR REPLACE VIEW ballot_image_votes AS FROM tt_raw.image_votes;

-- Each device that a log names. The inventory places it, or else its ballot images, or else a swap.
CREATE TABLE tt_calc.devices AS
WITH descriptions AS (
    SELECT device_key, device_id,
           arg_min(manufacturer, (rank, part)) AS manufacturer, arg_min(model, (rank, part)) AS model,
           arg_min(type, (rank, part)) AS type, arg_max(version, (rank, part)) AS version,
           arg_min(file_id, (rank, part)) AS file_id, nullif(arg_min(line, (rank, part)), 0) AS line
    FROM tt_calc.parts
    WHERE device_id IS NOT NULL
    GROUP BY ALL
), stated_versions AS (
    SELECT device_key, arg_max(value, place) AS stated_version FROM tt_calc.facts WHERE name = 'version' GROUP BY ALL
), tallies AS (
    SELECT device_key, events FROM tt_calc.usage
    UNION ALL SELECT device_key, -1 FROM tt_calc.overlaps WHERE original_file_id IS NOT NULL
), counts AS (
    SELECT device_key, sum(events)::BIGINT AS events
    FROM tallies
    GROUP BY ALL
), image_units AS (
    SELECT device_id, arg_min(unit_id, (-ballots, unit_id)) AS unit_id FROM ballot_images GROUP BY ALL
), placements AS (
    SELECT device_id, coalesce(i.unit_id, b.unit_id) AS unit_id, early_voting,
           CASE WHEN i.unit_id IS NOT NULL THEN 'inventory' WHEN b.unit_id IS NOT NULL THEN 'images' END AS placed_by
    FROM tt_calc.inventory i
    FULL JOIN image_units b USING (device_id)
), spares AS (
    -- A spare, which no inventory places, stands where the log's first placed device stood.
    SELECT s.device_id, arg_min(unit_id, (r.run, unit_id)) AS unit_id, bool_or(early_voting) AS early_voting
    FROM tt_calc.runs s
    JOIN tt_calc.runs r USING (file_id)
    JOIN placements p ON p.device_id = r.device_id
    WHERE unit_id IS NOT NULL
    GROUP BY ALL
)
SELECT device_id, manufacturer, model, type, coalesce(version, stated_version) AS version,
       coalesce(p.unit_id, h.unit_id) AS unit_id,
       coalesce(events, 0) AS events, unit_name,
       coalesce(CASE WHEN p.unit_id IS NULL THEN h.early_voting END, device_key IN (
           SELECT device_key FROM tt_calc.early_devices)) AS early_voting,
       coalesce(ballots, 0) AS ballots, file_id, line,
       coalesce(p.placed_by, CASE WHEN h.unit_id IS NOT NULL THEN 'swap' END) AS placed_by
FROM descriptions
LEFT JOIN stated_versions USING (device_key)
LEFT JOIN counts USING (device_key)
LEFT JOIN tt_calc.device_totals USING (device_key)
LEFT JOIN placements p USING (device_id)
LEFT JOIN spares h USING (device_id)
LEFT JOIN units u ON u.unit_id = coalesce(p.unit_id, h.unit_id);

-- The rules on clocks and traces are worked out before devices are placed in units for good.
CREATE OR REPLACE VIEW devices AS FROM tt_calc.devices;

-- A machine that may either record or print is taken to record if the election file gives its casts their meaning.
CREATE TABLE tt_calc.ballot_markers AS
SELECT device_id, model, unit_id, ballots AS casts, type = 'bmd' AS is_surely_marker,
       type <> 'bmd' AND NOT EXISTS (
           FROM tt_calc.devices WHERE equipment_family(type) LIKE 'scan%' AND ballots > 0) AS is_added
FROM tt_calc.devices
WHERE type IN ('bmd', 'dre-or-bmd') AND device_id NOT IN (
    SELECT device_id
    FROM tt_calc.usage
    WHERE meaning = 'ballot_cast' AND meaning_source = 'election' AND device_id IN (
        SELECT device_id FROM tt_calc.devices WHERE type = 'dre-or-bmd'));

-- view ballot_markers: One row for each device that prints ballots for a scanner to count, or that may.
-- .model: Its model.
-- .casts: The ballots that its log shows.
-- .is_surely_marker: It cannot record votes. If false, it can be set up either way, and the auditor has not said which.
-- .is_added: Its casts are among the logged ballots, because it may record votes and no scanner's log has any.
CREATE OR REPLACE VIEW ballot_markers AS FROM tt_calc.ballot_markers;

-- What each kind of device could log and be understood: its lexicon's words, and those that its model's logs show.
CREATE TABLE tt_calc.profile_words AS
WITH profiles AS MATERIALIZED (
    SELECT DISTINCT profile_id, model_name, coalesce(lexicon, '') AS lexicon FROM tt_calc.parts
), shown AS (
    SELECT DISTINCT model_name, coalesce(lexicon, '') AS lexicon, attempted AS meaning, failed,
           meaning_source = 'election' AS is_stated
    FROM tt_calc.usage
    JOIN tt_calc.parts USING (file_id, part)
    WHERE attempted IS NOT NULL
)
SELECT profile_id, meaning, failed, is_stated, true AS is_shown FROM profiles JOIN shown USING (model_name, lexicon)
UNION ALL
SELECT profile_id, meaning, failed, is_stated, false FROM tt_calc.vocabulary;

CREATE TABLE tt_calc.unknown_wordings AS
WITH wanted AS (
    -- Where there is no lexicon, meanings are inferred from any words, and none is known to be lacking.
    SELECT profile_id, kinds.meaning, count(*) FILTER (w.meaning = kinds.meaning) = 0 AS is_lacking,
           count(*) FILTER (w.meaning = kinds.meaning AND is_stated AND is_shown) > 0 AS is_stated
    FROM tt_calc.profile_words w,
         (VALUES ('zero_report'), ('polls_opened'), ('polls_closed'), ('shutdown'), ('cleared')) kinds(meaning)
    GROUP BY ALL
    HAVING bool_or(NOT is_shown AND NOT w.is_stated)
), device_parts AS (
    SELECT device_id, profile_id, guessed_opening, count(*) OVER (PARTITION BY device_id) AS parts
    FROM tt_calc.parts
    WHERE device_id IS NOT NULL
), judged AS (
    SELECT *, meaning = 'polls_opened' AND guessed_opening IS NOT NULL AND NOT is_stated AS is_guessed
    FROM device_parts
    JOIN wanted USING (profile_id)
    WHERE is_lacking OR is_guessed
)
SELECT device_id, meaning, bool_or(is_guessed) AS is_guessed
FROM judged
GROUP BY device_id, meaning, parts
HAVING count(*) = parts;

-- view unknown_wordings: One row for each device and each of `zero_report`, `polls_opened`, `polls_closed`, `shutdown`
--   and `cleared` that its format's lexicon has no words for, and that no log of its model shows. The lack of it proves
--   nothing.
-- .is_guessed: Another event stands in for it, as a guess.
CREATE OR REPLACE VIEW unknown_wordings AS FROM tt_calc.unknown_wordings;
