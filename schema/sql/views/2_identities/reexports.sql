-- One row for each device that is another under a second name. A device that is named after its file would count twice
-- if its log was exported twice. Two such logs are of one device if they start in the same second and share most of the
-- shorter's times, and at least ten; or have just the same times, and at least three.
-- empty without: tt_raw.logs WHERE device_is_assumed
CREATE TABLE tt_calc.reexports AS
WITH distinct_times AS (
    SELECT DISTINCT given_id(device_id) AS device_id, format, time_local
    FROM tt_raw.events
    JOIN tt_raw.parts USING (file_id, part)
    JOIN tt_raw.files USING (file_id)
    SEMI JOIN (FROM tt_raw.logs WHERE device_is_assumed) USING (file_id)
    WHERE time_local IS NOT NULL
), times AS MATERIALIZED (
    SELECT *, min(time_local) OVER log AS starts, count(*) OVER log AS times
    FROM distinct_times
    WINDOW log AS (PARTITION BY device_id, format)
), frequencies AS (
    SELECT *, count(*) OVER (PARTITION BY format, starts, time_local) AS logs FROM times
), rarer_halves AS (
    -- To share most of a log's times is to share one of any half of them. Its rarer half leads to the fewest others.
    FROM frequencies
    QUALIFY 2 * row_number() OVER (PARTITION BY device_id, format ORDER BY logs, time_local) <= times + 1 AND logs > 1
), candidates AS MATERIALIZED (
    SELECT DISTINCT a.device_id, b.device_id AS new_id, a.times, b.times AS longer_times
    FROM rarer_halves a
    JOIN times b USING (format, starts, time_local)
    WHERE (a.times, b.device_id) < (b.times, a.device_id)
), asked AS MATERIALIZED (
    SELECT c.*, time_local FROM candidates c JOIN times USING (device_id)
), matches AS (
    SELECT a.device_id, new_id, longer_times
    FROM asked a
    JOIN times other ON other.device_id = new_id AND other.time_local = a.time_local
    GROUP BY a.device_id, new_id, a.times, longer_times
    HAVING count(*) >= 10 AND 2 * count(*) > a.times OR count(*) >= 3 AND count(*) = longer_times
)
SELECT device_id, arg_min(new_id, (-longer_times, new_id)) AS new_id FROM matches GROUP BY ALL;
