-- Devices join a unit through the medium that closed them.

-- Devices that share a medium are one group, since its upload holds the ballots of them all.
CREATE TABLE tt_calc.polled_devices AS
WITH polls AS (
    -- A device that was never closed is taken to go with the medium that opened it.
    SELECT device_id, arg_max(media_id, (meaning = 'polls_closed', step)) AS media_id,
           arg_max(meaning, step) = 'polls_opened' AS is_left_open, arg_max(file_id, step) AS file_id
    FROM tt_calc.milestones
    WHERE meaning IN ('polls_opened', 'polls_closed') AND NOT is_test
    GROUP BY device_id
), relays AS (
    -- Devices that took turns on one log were closed as one.
    SELECT own.device_id, min(other.device_id) AS first_device,
           arg_max(p.media_id, (NOT p.is_left_open, other.run)) AS media_id
    FROM tt_calc.runs own
    JOIN tt_calc.runs other USING (file_id)
    LEFT JOIN polls p ON p.device_id = other.device_id
    GROUP BY own.device_id
), usual_close AS (
    SELECT quantile_disc(closed_at, 0.25) AS closed_at FROM tt_calc.sessions WHERE NOT is_test
)
SELECT device_id, type, ballots, coalesce(r.media_id, p.media_id) AS medium, id_key(medium) AS media_key,
       coalesce('media ' || media_key, 'device ' || coalesce(first_device, device_id)) AS group_key,
       p.device_id IS NULL AND r.device_id IS NULL AND EXISTS (FROM polls) AS is_stray,
       coalesce(is_left_open AND r.device_id IS NULL
                AND (f.status = 'partial' OR l.generated_at < (FROM usual_close)), false) AS log_ends_early
FROM tt_calc.devices
LEFT JOIN polls p USING (device_id)
LEFT JOIN relays r USING (device_id)
LEFT JOIN tt_calc.files f ON f.file_id = p.file_id
LEFT JOIN logs l ON l.file_id = p.file_id
WHERE ballots > 0 OR p.device_id IS NOT NULL;

-- Those whose casts are ballots that count.
CREATE VIEW tt_calc.voting_devices AS
FROM tt_calc.polled_devices
WHERE device_id NOT IN (SELECT device_id FROM tt_calc.ballot_markers WHERE NOT is_added)
  AND device_id NOT IN (SELECT device_id FROM tt_calc.sheet_counters);

-- The uploads that count. Some name no unit.
CREATE TABLE tt_calc.received AS
SELECT device_id AS computer, step, file_id, line, unit_id, id_key(media_id) AS media_key, equipment_type, ballots
FROM tt_calc.tabulated
WHERE meaning = 'results_received';

CREATE TABLE tt_calc.device_groups AS
WITH readings AS (
    SELECT id_key(media_id) AS media_key, min(step) AS read_step
    FROM tt_calc.election_uploads
    WHERE media_id IS NOT NULL
    GROUP BY ALL
)
SELECT group_key, media_key, min(medium) AS medium, min(type) AS type, sum(ballots)::BIGINT AS ballots,
       bool_and(is_stray) AS is_stray, min(read_step) AS read_step,
       -- Its ballots may be in an upload: its medium was read, or nothing says which media were.
       min(read_step) IS NOT NULL OR media_key IS NULL OR NOT EXISTS (FROM readings) AS may_be_uploaded
FROM tt_calc.voting_devices
LEFT JOIN readings USING (media_key)
GROUP BY group_key, media_key;

-- The unit that each group was uploaded to. Some tabulation logs name the medium in the upload. Others log the reading
-- of a medium and the upload apart, and then the two are paired by a count that no other has, or by being the only
-- two left in a round of readings and uploads.
CREATE TABLE tt_calc.upload_links AS
WITH named AS (
    SELECT group_key, min(unit_id) AS unit_id, arg_min(cite(file_id, line), step) AS cited
    FROM tt_calc.device_groups
    JOIN tt_calc.received USING (media_key)
    WHERE unit_id IS NOT NULL
    GROUP BY group_key
    HAVING count(DISTINCT unit_id) = 1
), equal_counts AS (
    SELECT group_key, g.media_key, unit_id, g.ballots, arg_min(cite(file_id, line), step) AS cited
    FROM tt_calc.device_groups g
    JOIN tt_calc.received r ON r.ballots = g.ballots AND r.media_key IS NULL AND unit_id IS NOT NULL
    WHERE may_be_uploaded AND NOT is_stray AND g.ballots > 0 AND may_be_alike(type, equipment_type)
      AND step > coalesce(read_step, 0) AND group_key NOT IN (SELECT group_key FROM named)
    GROUP BY ALL
), by_count AS MATERIALIZED (
    FROM equal_counts
    QUALIFY count(*) OVER (PARTITION BY ballots) = 1
), turns AS (
    SELECT *, meaning = 'media_uploaded' AND lag(meaning) OVER log IS DISTINCT FROM 'media_uploaded' AS starts_round
    FROM tt_calc.election_uploads
    WHERE meaning = 'media_uploaded' OR meaning = 'results_received' AND media_id IS NULL
    WINDOW log AS (PARTITION BY device_id ORDER BY step)
), rounds AS MATERIALIZED (
    SELECT *, count(*) FILTER (starts_round) OVER (PARTITION BY device_id ORDER BY step) AS round FROM turns
), lone_readings AS (
    SELECT device_id, round, min(id_key(media_id)) AS media_key
    FROM rounds
    WHERE meaning = 'media_uploaded' AND NOT EXISTS (FROM by_count c WHERE c.media_key = id_key(media_id))
    GROUP BY ALL
    HAVING count(DISTINCT id_key(media_id)) = 1
), by_round AS (
    SELECT group_key, min(unit_id) AS unit_id, arg_min(cite(file_id, line), step) AS cited
    FROM lone_readings
    JOIN tt_calc.device_groups USING (media_key)
    JOIN rounds USING (device_id, round)
    WHERE meaning = 'results_received' AND may_be_alike(type, equipment_type)
      AND unit_id NOT IN (SELECT unit_id FROM by_count) AND group_key NOT IN (SELECT group_key FROM named)
    GROUP BY group_key
    HAVING count(DISTINCT unit_id) = 1
)
SELECT group_key, unit_id, 'its upload names the medium' AS ground, cited FROM named
UNION ALL
SELECT group_key, unit_id, format('no other upload or medium has its {}', counted(ballots, 'ballot')), cited
FROM by_count
UNION ALL
SELECT group_key, unit_id, 'it was the one medium read just before that upload', cited FROM by_round;

UPDATE tt_calc.devices d
SET unit_id = l.unit_id, placed_by = 'upload'
FROM tt_calc.voting_devices v JOIN tt_calc.upload_links l USING (group_key)
WHERE d.device_id = v.device_id AND d.unit_id IS NULL;

-- A device stands with the others that its medium closed.
UPDATE tt_calc.devices d
SET unit_id = neighbours.unit_id, placed_by = 'media'
FROM tt_calc.voting_devices v JOIN (
    SELECT group_key, min(unit_id) AS unit_id
    FROM tt_calc.voting_devices JOIN tt_calc.devices USING (device_id)
    GROUP BY group_key
    HAVING count(DISTINCT unit_id) = 1
) neighbours USING (group_key)
WHERE d.device_id = v.device_id AND d.unit_id IS NULL;
