-- Which device each part of a log belongs to, where the id that it gives would mislead.

CREATE TABLE tt_calc.given_ids AS
SELECT file_id, part, nullif(trim(device_id, E' \t\r\n'), '') AS device_id, rank, path, format, device_is_assumed
FROM tt_raw.parts
JOIN tt_calc.files USING (file_id)
JOIN tt_raw.logs USING (file_id);

-- Two machines may give one id. Files that share a hash are of one machine. Files that share none are too if one
-- follows the other, but not if they cover the same hours. Each machine is then named after its first file as well.
CREATE TABLE tt_calc.namesakes AS
WITH RECURSIVE repeated_ids AS (
    FROM tt_calc.given_ids
    WHERE device_id IS NOT NULL
    QUALIFY min(rank) OVER (PARTITION BY device_id) <> max(rank) OVER (PARTITION BY device_id)
), hashed AS MATERIALIZED (
    SELECT device_id, rank, ordinal, lower(hash) AS hash,
           epoch(coalesce(to_utc(time_local, time_offset), time_local)) AS second
    FROM tt_raw.events
    JOIN repeated_ids USING (file_id, part)
    WHERE hash IS NOT NULL
), sharings AS (
    SELECT DISTINCT device_id, rank, min(rank) OVER (PARTITION BY device_id, hash) AS other FROM hashed
), links AS MATERIALIZED (
    SELECT device_id, rank, other FROM sharings
    UNION
    SELECT device_id, other, rank FROM sharings
), reach AS (
    FROM links
    UNION
    SELECT r.device_id, r.rank, l.other FROM reach r JOIN links l ON l.device_id = r.device_id AND l.rank = r.other
), machines AS MATERIALIZED (
    SELECT device_id, rank, min(other) AS first_rank FROM reach GROUP BY ALL
), spans AS MATERIALIZED (
    SELECT device_id, first_rank, arg_min(second, ordinal) AS starts, arg_max(second, ordinal) AS ends
    FROM hashed
    JOIN machines USING (device_id, rank)
    GROUP BY device_id, first_rank, rank
), shared_ids AS (
    -- A clock that is set back makes consecutive files overlap a little, so the overlap must be most of the shorter.
    SELECT device_id
    FROM spans a
    JOIN spans b USING (device_id)
    WHERE a.first_rank < b.first_rank
      AND 2 * (least(a.ends, b.ends) - greatest(a.starts, b.starts))
          > greatest(0, least(a.ends - a.starts, b.ends - b.starts))
)
SELECT m.device_id, m.rank, format('{} ({})', m.device_id, f.path) AS new_id
FROM machines m
SEMI JOIN shared_ids USING (device_id)
JOIN tt_calc.files f ON f.rank = m.first_rank;

-- A device that is named after its file would count twice if its log was exported twice. Two such logs are of one
-- device if they start in the same second and share most of the shorter's times, and at least ten.
CREATE TABLE tt_calc.reexports AS
WITH times AS MATERIALIZED (
    SELECT DISTINCT device_id, format, time_local
    FROM tt_raw.events
    JOIN (FROM tt_calc.given_ids WHERE device_is_assumed) USING (file_id, part)
    WHERE time_local IS NOT NULL
), logs AS MATERIALIZED (
    SELECT device_id, format, min(time_local) AS starts, count(*) AS times FROM times GROUP BY ALL
), candidates AS MATERIALIZED (
    SELECT a.device_id, b.device_id AS new_id, a.times, b.times AS longer_times
    FROM logs a
    JOIN logs b USING (format, starts)
    WHERE (a.times, b.device_id) < (b.times, a.device_id)
), matches AS (
    SELECT c.device_id, new_id, longer_times
    FROM candidates c
    JOIN times own USING (device_id)
    JOIN times other ON other.device_id = new_id AND other.time_local = own.time_local
    GROUP BY c.device_id, new_id, c.times, longer_times
    HAVING count(*) >= 10 AND 2 * count(*) > c.times
)
SELECT device_id, arg_min(new_id, (-longer_times, new_id)) AS new_id FROM matches GROUP BY ALL;

CREATE TABLE tt_calc.identities AS
SELECT file_id, part, coalesce(n.new_id, r.new_id, device_id) AS device_id
FROM tt_calc.given_ids
LEFT JOIN tt_calc.namesakes n USING (device_id, rank)
LEFT JOIN tt_calc.reexports r USING (device_id);

INSERT INTO tt_calc.notes
SELECT file_id, NULL,
       format('another log gives the id {} over the same hours and shares no hash with this one, so they are taken '
              || 'for two machines; this one is called {}', device_id, new_id)
FROM tt_calc.namesakes
JOIN tt_calc.files USING (rank)
UNION
SELECT file_id, NULL, format('its times are those of the log of {}, so it is taken for a copy of that', new_id)
FROM tt_calc.reexports
JOIN tt_calc.given_ids USING (device_id);
