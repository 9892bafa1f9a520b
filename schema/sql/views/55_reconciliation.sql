-- Resets of the whole database divide a tabulation log into periods. The
-- election's is the last that has uploads from election day on and is no later
-- test: it begins within two days of the election, or holds half as many
-- ballots as the fullest.
CREATE TABLE tt_calc.tabulated AS
WITH events AS (
    SELECT *, count(*) FILTER (meaning = 'results_reset' AND unit_id IS NULL) OVER (PARTITION BY device_id ORDER BY step) AS period,
           max(step) FILTER (meaning = 'results_reset' AND unit_id IS NOT NULL) OVER (PARTITION BY device_id, unit_id) AS unit_reset
    FROM tt_calc.tabulation_events WHERE meaning <> 'audit_data_collected'
), periods AS (
    SELECT device_id, period, coalesce(min(clock) < min(day) + 3, false) AS is_prompt, coalesce(sum(ballots), count(*)) AS size,
           coalesce(max(clock) FILTER (meaning <> 'results_reset') >= min(day), true) AS is_live
    FROM events, election_day GROUP BY ALL HAVING count(*) FILTER (meaning <> 'results_reset') > 0 OR min(clock)::DATE = min(day)
), chosen AS (
    SELECT device_id, max(period) AS period FROM (
        FROM periods WHERE is_live QUALIFY is_prompt OR 2 * size >= max(size) OVER (PARTITION BY device_id)) GROUP BY ALL
)
SELECT e.* EXCLUDE (period, unit_reset) FROM events e
JOIN chosen c ON c.device_id IS NOT DISTINCT FROM e.device_id AND c.period = e.period
WHERE meaning <> 'results_reset' AND step > coalesce(unit_reset, 0);

-- view uploads: The uploads and manual changes that count: the rows of `tabulation_events` that follow the election's last reset.
-- .device_id: The tabulation computer.
-- .equipment: Where an upload came from, in the vendor's words.
-- .equipment_type: The same as a kind of device.
-- .mode: Whether the upload was `added` to the unit's results or `replaced` them.
-- .ballots: The ballots in the upload.
-- .total: The unit's ballots afterwards.
CREATE OR REPLACE VIEW uploads AS SELECT * EXCLUDE (target_device) FROM tt_calc.tabulated;

CREATE TABLE tt_calc.reconciliation AS
WITH voting AS MATERIALIZED (
    SELECT * FROM tt_calc.devices
    WHERE ballots > 0 OR device_id IN (SELECT device_id FROM tt_calc.sessions WHERE NOT is_test)
), closers AS (
    SELECT DISTINCT id_key(closed_media_id) AS media FROM tt_calc.sessions WHERE NOT is_test AND closed_media_id IS NOT NULL
), received AS (
    -- An upload that replaces others stands for them, if it says how many ballots it has.
    SELECT * FROM tt_calc.tabulated WHERE meaning = 'results_received' AND ballots IS NOT NULL AND unit_id IS NOT NULL
    QUALIFY step >= coalesce(max(step) FILTER (mode = 'replaced') OVER (PARTITION BY device_id, unit_id, equipment_type, media_id), 0)
), unlogged AS (
    -- Equipment has a log if its media closed a logged device, or failing media, if a device of its kind stood in the unit or may have.
    SELECT unit_id, ballots FROM received r
    WHERE CASE WHEN media_id IS NOT NULL AND EXISTS (FROM closers) AND NOT EXISTS (
                   FROM tt_calc.sessions s JOIN voting v USING (device_id)
                   WHERE v.unit_id = r.unit_id AND NOT is_test AND closed_media_id IS NULL AND closed_by IS DISTINCT FROM 'swap')
               THEN id_key(media_id) NOT IN (FROM closers)
               ELSE NOT EXISTS (FROM voting v WHERE coalesce(v.unit_id = r.unit_id, true)
                                AND coalesce(equipment_family(v.type) = equipment_family(r.equipment_type), true)) END
    UNION ALL
    SELECT u.unit_id, ballots FROM tt_calc.gems_unit_ballots g
    LEFT JOIN (SELECT id_key(unit_id) AS key, min(unit_id) AS unit_id FROM units GROUP BY ALL HAVING count(*) = 1) u ON u.key = g.report_unit::VARCHAR
    WHERE state = 'committed'
), figures AS (
    SELECT unit_id AS unit_key, unit_id, unit_name, 1 AS devices, ballots AS logged, 0 AS unlogged, NULL::BIGINT AS reported,
           NULL::INTEGER AS file_id, NULL::INTEGER AS line FROM voting
    UNION ALL SELECT unit_id, unit_id, NULL, 0, 0, ballots, NULL, NULL, NULL FROM unlogged
    UNION ALL SELECT unit_key, unit_id, unit_name, 0, 0, 0, u.ballots_cast, file_id, u.line
              FROM tt_calc.result_units u JOIN tt_calc.result_sets USING (file_id) WHERE gives_units
)
SELECT unit_key, f.unit_id, coalesce(min(f.unit_name) FILTER (file_id IS NOT NULL), min(u.unit_name)) AS unit_name,
       sum(logged)::BIGINT AS logged, sum(unlogged)::BIGINT AS unlogged_uploads, sum(reported)::BIGINT AS reported,
       sum(devices)::BIGINT AS devices, min(file_id) AS file_id, min(line) AS line
FROM figures f LEFT JOIN units u USING (unit_id) GROUP BY unit_key, f.unit_id;

-- view reconciliation: One row for each unit of the main election: its reported ballots beside those that the logs account for.
-- .logged: `ballot_cast` events outside tests. NULL if no device with ballots is placed in any unit.
-- .unlogged_uploads: Ballots that a tabulation log or a GEMS trace shows arriving from equipment that has no log in the case.
-- .reported: The ballots cast in the latest results. NULL if they do not list the unit.
-- .unexplained: `reported` less the other two.
-- .devices: The unit's voting devices that have a log.
-- .file_id: The results file.
CREATE OR REPLACE VIEW reconciliation AS
WITH evidence AS (
    SELECT coalesce(bool_or(unit_key IS NOT NULL AND devices > 0), false)
           OR NOT coalesce(bool_or(devices > 0), false) AND coalesce(bool_or(unit_key IS NOT NULL AND unlogged_uploads > 0), false) AS is_placed
    FROM tt_calc.reconciliation
)
SELECT unit_id, unit_name, CASE WHEN is_placed THEN logged END AS logged, unlogged_uploads, reported,
       CASE WHEN is_placed THEN reported - r.logged - unlogged_uploads END AS unexplained, devices, file_id, line
FROM tt_calc.reconciliation r, evidence WHERE unit_key IS NOT NULL;

-- view reconciliation_total: One row: the same for the whole of the main election.
-- .logged: `ballot_cast` events outside tests, on any device. NULL if the case has no log of ballots or uploads.
-- .unlogged_uploads: As in `reconciliation`.
-- .reported: The ballots cast in the latest results that give them.
-- .unexplained: `reported` less the other two.
-- .unplaced: The logged ballots of devices that are in no unit, or whose id is unknown.
-- .file_id: The results file.
CREATE OR REPLACE VIEW reconciliation_total AS
WITH logs AS (
    SELECT (SELECT coalesce(sum(ballots), 0) FROM tt_calc.device_totals)::BIGINT AS cast_ballots,
           coalesce(sum(unlogged_uploads), 0)::BIGINT AS unlogged_uploads, coalesce(sum(logged) FILTER (unit_key IS NOT NULL), 0)::BIGINT AS placed,
           coalesce(bool_or(devices > 0 OR unlogged_uploads > 0), false) AS has_logs
    FROM tt_calc.reconciliation
), results AS (
    FROM tt_calc.result_sets WHERE election_number = 1 AND ballots_cast IS NOT NULL ORDER BY is_latest DESC, is_whole DESC, result_id DESC LIMIT 1
)
SELECT CASE WHEN has_logs OR cast_ballots > 0 THEN cast_ballots END AS logged, unlogged_uploads, ballots_cast AS reported,
       ballots_cast - logged - unlogged_uploads AS unexplained, cast_ballots - placed AS unplaced, file_id, line
FROM logs LEFT JOIN results ON true;

-- view reported_contests: The rows of `contest_totals` that reports use for the main election.
-- .vote_for: How many a voter may choose.
-- .margin: As in `contest_totals`.
CREATE OR REPLACE VIEW reported_contests AS
SELECT result_id, contest_id, contest, vote_for, margin, votes, file_id, line
FROM contest_totals WHERE result_id IN (SELECT result_id FROM tt_calc.result_sets WHERE is_latest AND election_number = 1);
