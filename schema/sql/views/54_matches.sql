-- A unit of the results that was paired with one of the logs takes the logs' id, in every table.

CREATE TABLE tt_calc.renamed AS SELECT result_key, log_unit FROM tt_calc.list_matches WHERE NOT is_tied;

UPDATE tt_calc.unit_matches SET unit_id = log_unit
FROM tt_calc.renamed WHERE coalesce(unit_id, unit_name) = result_key;

UPDATE tt_calc.result_units SET unit_id = log_unit, unit_key = log_unit
FROM tt_calc.renamed
WHERE unit_key = result_key AND file_id IN (SELECT file_id FROM tt_calc.result_sets WHERE election_number = 1);

UPDATE tt_calc.unit_ids SET unit_id = log_unit FROM tt_calc.renamed WHERE unit_id = result_key;
UPDATE tt_calc.inventory SET unit_id = log_unit FROM tt_calc.renamed WHERE unit_id = result_key;
UPDATE tt_calc.lacking_logs SET unit_id = log_unit FROM tt_calc.renamed WHERE unit_id = result_key;
UPDATE tt_calc.devices SET unit_id = log_unit FROM tt_calc.renamed WHERE unit_id = result_key;

-- Ballots that are in no unit yet: groups of devices, and those of a trace.
CREATE VIEW tt_calc.unplaced AS
SELECT group_key, g.medium, g.type, g.is_stray, may_be_uploaded, sum(v.ballots)::BIGINT AS ballots,
       list(device_id ORDER BY device_id) AS devices
FROM tt_calc.voting_devices v
JOIN tt_calc.devices USING (device_id)
JOIN tt_calc.device_groups g USING (group_key)
WHERE unit_id IS NULL
GROUP BY ALL
UNION ALL
SELECT 'trace', NULL, NULL, false, false, ballots, [] FROM tt_calc.traced_ballots WHERE unit_id IS NULL;

-- Units that report more than their logs account for, and where unplaced ballots could have gone in: the tabulation log
-- does not count all that they received.
CREATE VIEW tt_calc.open_units AS
SELECT unit_key, r.file_id, r.line, reported - coalesce(logged + unlogged_uploads, 0) AS remainder,
       coalesce(devices, 0) AS devices
FROM tt_calc.reported_units r
LEFT JOIN tt_calc.unit_logs l ON l.unit_id = unit_key
WHERE remainder > 0 AND coalesce(is_typed OR has_uncounted_upload OR NOT has_counted_upload, true)
  AND unit_key NOT IN (SELECT result_key FROM tt_calc.list_matches WHERE is_tied);

-- A group belongs to the unit that lacks exactly its ballots, if no other group or unit has that count. Where fewer
-- than half pair off so, the counts are not of the same things, and those that agree do so by chance.
CREATE TABLE tt_calc.count_links AS
WITH candidates AS MATERIALIZED (
    SELECT *, count(*) OVER (PARTITION BY ballots) AS alike FROM tt_calc.unplaced WHERE ballots > 0 AND NOT is_stray
), gaps AS MATERIALIZED (
    SELECT *, count(*) OVER (PARTITION BY remainder) AS alike FROM tt_calc.open_units
), paired AS MATERIALIZED (
    SELECT group_key, unit_key, ballots, file_id, line, c.alike = 1 AND g.alike = 1 AS is_unique
    FROM candidates c
    JOIN (SELECT DISTINCT ON (remainder) * FROM gaps) g ON remainder = ballots
)
SELECT * EXCLUDE (is_unique)
FROM paired
WHERE is_unique AND 2 * (SELECT count(*) FROM paired) >= least(
    (SELECT count(*) FROM candidates), (SELECT count(*) FROM gaps));

UPDATE tt_calc.devices d SET unit_id = unit_key, placed_by = 'count'
FROM tt_calc.voting_devices v JOIN tt_calc.count_links USING (group_key)
WHERE d.device_id = v.device_id AND d.unit_id IS NULL;

UPDATE tt_calc.traced_ballots SET unit_id = unit_key, is_placed_by_count = true
FROM tt_calc.count_links WHERE group_key = 'trace' AND unit_id IS NULL;

-- A unit that only the results name has its name for an id, once something is placed in it.
UPDATE tt_calc.unit_matches SET unit_id = unit_key
FROM tt_calc.count_links WHERE unit_id IS NULL AND unit_name = unit_key;

UPDATE tt_calc.result_units SET unit_id = unit_key
WHERE unit_id IS NULL AND unit_key IN (SELECT unit_key FROM tt_calc.count_links);

UPDATE tt_calc.devices d SET unit_name = u.unit_name FROM units u WHERE d.unit_id = u.unit_id;
