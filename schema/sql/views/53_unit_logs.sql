-- What the logs account for in each unit.

-- Devices that the inventory lists, and whose ballots the case cannot count: there is no log, it stops while the
-- polls are open, it counts sheets, or no log of its model has an event that is known to mean a ballot.
CREATE TABLE tt_calc.lacking_logs AS
WITH understood AS (
    SELECT coalesce(model, '') AS model FROM tt_calc.devices WHERE ballots > 0
)
SELECT device_id, i.unit_id
FROM tt_calc.inventory i
LEFT JOIN tt_calc.devices d USING (device_id)
LEFT JOIN tt_calc.voting_devices v USING (device_id)
WHERE device_id IS NOT NULL AND coalesce(d.type, '') NOT IN ('ems', 'bmd', 'electronic-poll-book') AND (
    d.device_id IS NULL OR log_ends_early OR device_id IN (SELECT device_id FROM tt_calc.sheet_counters)
    OR v.device_id IS NULL AND coalesce(model, '') NOT IN (FROM understood));

-- Committed GEMS ballots, in the unit that has their ReportUnitId. The rest wait for a unit that lacks just as many.
CREATE TABLE tt_calc.traced_ballots AS
WITH numbered_units AS (
    SELECT id_key(unit_id) AS number, min(unit_id) AS unit_id FROM units GROUP BY ALL HAVING count(*) = 1
)
SELECT unit_id, sum(ballots)::BIGINT AS ballots, false AS is_placed_by_count
FROM tt_calc.gems_unit_ballots
LEFT JOIN numbered_units ON number = report_unit::VARCHAR
WHERE state = 'committed'
GROUP BY unit_id;

-- Each unit's uploads, told apart by whether they came from the unit's own logged devices.
CREATE VIEW tt_calc.unit_uploads AS
WITH placed AS MATERIALIZED (
    SELECT unit_id, v.type, media_key
    FROM tt_calc.voting_devices v JOIN tt_calc.devices USING (device_id)
    WHERE unit_id IS NOT NULL
)
SELECT *, EXISTS (FROM placed p WHERE p.media_key = r.media_key) OR EXISTS (
    FROM placed p
    WHERE p.unit_id = r.unit_id AND may_be_alike(p.type, r.equipment_type)
      AND (p.media_key IS NULL OR r.media_key IS NULL)) AS has_log
FROM tt_calc.received r
WHERE unit_id IS NOT NULL;

CREATE VIEW tt_calc.unit_logs AS
WITH logged AS (
    SELECT unit_id, count(*) AS devices, sum(v.ballots) AS ballots, bool_or(placed_by = 'count') AS by_count
    FROM tt_calc.voting_devices v JOIN tt_calc.devices USING (device_id)
    WHERE unit_id IS NOT NULL
    GROUP BY unit_id
), sources AS (
    -- A medium that was added twice still holds its ballots once.
    SELECT unit_id, has_log, CASE WHEN has_log THEN max(ballots) ELSE sum(ballots) END AS ballots
    FROM tt_calc.unit_uploads
    GROUP BY unit_id, has_log, coalesce(media_key, ballots::VARCHAR, '')
), uploaded AS (
    SELECT unit_id, coalesce(sum(ballots) FILTER (has_log), 0) AS from_logged,
           coalesce(sum(ballots) FILTER (NOT has_log), 0) AS from_others,
           count(ballots) > 0 AS has_counted_upload, count(ballots) < count(*) AS has_uncounted_upload
    FROM sources
    GROUP BY unit_id
), typed AS (
    SELECT unit_id FROM tt_calc.tabulated WHERE meaning = 'manual_change' AND unit_id IS NOT NULL
    UNION
    SELECT unit_id FROM manual_changes WHERE is_ballots AND unit_id IS NOT NULL
), complete AS (
    SELECT unit_id FROM tt_calc.inventory WHERE device_id IS NOT NULL AND NOT is_inferred AND unit_id IS NOT NULL
    EXCEPT
    SELECT unit_id FROM tt_calc.lacking_logs
)
SELECT unit_id, coalesce(devices, 0) AS devices, coalesce(l.ballots, 0)::BIGINT AS logged,
       -- Unless the inventory shows that every device has its log, what an upload holds beyond them is another's.
       CASE WHEN c.unit_id IS NOT NULL THEN 0 ELSE greatest(0, from_logged - logged) END::BIGINT AS beyond_logs,
       (coalesce(from_others, 0) + beyond_logs + coalesce(t.ballots, 0))::BIGINT AS unlogged_uploads,
       coalesce(has_counted_upload, false) AS has_counted_upload,
       coalesce(has_uncounted_upload, false) AS has_uncounted_upload,
       typed.unit_id IS NOT NULL AS is_typed, t.ballots IS NOT NULL AS is_traced,
       coalesce(by_count OR is_placed_by_count, false) AS is_placed_by_count
FROM logged l
FULL JOIN uploaded USING (unit_id)
FULL JOIN typed USING (unit_id)
FULL JOIN (FROM tt_calc.traced_ballots WHERE unit_id IS NOT NULL) t USING (unit_id)
LEFT JOIN complete c USING (unit_id);

CREATE VIEW tt_calc.reported_units AS
SELECT unit_key, min(unit_id) AS unit_id, min(unit_name) AS unit_name, sum(u.ballots_cast)::BIGINT AS reported,
       sum(u.registered) AS registered, min(given_id) AS given_id, min(given_name) AS given_name,
       min(file_id) AS file_id, min(u.line) AS line
FROM tt_calc.result_units u
JOIN tt_calc.result_sets USING (file_id)
WHERE gives_units AND unit_key IS NOT NULL
GROUP BY unit_key;

-- The logs' list of units and the results' list, each in its own order. The program pairs what ids and names have not,
-- in tt_calc.list_matches.
CREATE TABLE tt_calc.unit_lists AS
WITH last_totals AS (
    SELECT unit_id, arg_max(total, (step, device_id)) AS total
    FROM tt_calc.tabulated
    WHERE unit_id IS NOT NULL
    GROUP BY unit_id
), log_units AS MATERIALIZED (
    SELECT unit_id AS unit_key, coalesce(total, nullif(logged + unlogged_uploads, 0)) AS ballots,
           logged + unlogged_uploads AS accounted
    FROM tt_calc.unit_logs
    LEFT JOIN last_totals t USING (unit_id)
    WHERE t.unit_id IS NOT NULL OR unit_id NOT IN (SELECT unit_key FROM tt_calc.reported_units)
), numbered_by_inventory AS (
    SELECT unit_id FROM tt_calc.inventory WHERE unit_id <> coalesce(unit_name, '')
)
SELECT 'logs' AS side, row_number() OVER (ORDER BY natural_order(unit_key), unit_key) AS position,
       unit_key, ballots, accounted
FROM log_units
UNION ALL
SELECT 'results', row_number() OVER (ORDER BY line, unit_key), unit_key, reported, reported
FROM tt_calc.reported_units
WHERE unit_key IN (SELECT unit_key FROM log_units) OR unit_key NOT IN (FROM numbered_by_inventory);
