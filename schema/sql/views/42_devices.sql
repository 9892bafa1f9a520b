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
SELECT device_id, manufacturer, model, type, version, coalesce(p.unit_id, h.unit_id) AS unit_id,
       coalesce(events, 0) AS events, unit_name,
       coalesce(CASE WHEN p.unit_id IS NULL THEN h.early_voting END, device_key IN (
           SELECT device_key FROM tt_calc.early_devices)) AS early_voting,
       coalesce(ballots, 0) AS ballots, file_id, line,
       coalesce(p.placed_by, CASE WHEN h.unit_id IS NOT NULL THEN 'swap' END) AS placed_by
FROM descriptions
LEFT JOIN counts USING (device_key)
LEFT JOIN tt_calc.device_totals USING (device_key)
LEFT JOIN placements p USING (device_id)
LEFT JOIN spares h USING (device_id)
LEFT JOIN units u ON u.unit_id = coalesce(p.unit_id, h.unit_id);

-- The rules on clocks and traces are worked out before devices are placed in units for good.
CREATE OR REPLACE VIEW devices AS FROM tt_calc.devices;
