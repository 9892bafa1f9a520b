-- One row for each log whose device's id is also another machine's. Files that share a
-- hash are of one machine. Files that share none are too if one follows the other, but not if they cover the same
-- hours. Each machine is then named after its first file as well.
-- empty without: tt_raw.events WHERE hash IS NOT NULL
CREATE TABLE tt_calc.namesakes AS
WITH RECURSIVE repeated_ids AS (
    SELECT file_id, part, given_id(p.device_id) AS device_id, rank
    FROM tt_raw.parts p
    JOIN tt_calc.files USING (file_id)
    WHERE given_id(p.device_id) IS NOT NULL
    WINDOW same_id AS (PARTITION BY given_id(p.device_id))
    QUALIFY min(rank) OVER same_id <> max(rank) OVER same_id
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
