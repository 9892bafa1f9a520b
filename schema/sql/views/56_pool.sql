-- What could not be matched is compared as one, and so is the whole case.

-- A medium that was never read is in the pool's results only if it was typed in. Where they have no room for even half
-- of its ballots, it is a fault apart. In the pool, its shortfall would cancel a surplus and hide both.
CREATE TABLE tt_calc.left_out_groups AS
SELECT group_key, ballots
FROM tt_calc.unplaced_groups
WHERE NOT may_be_uploaded AND medium IS NOT NULL AND ballots > 2 * (
    SELECT sum(difference) FROM tt_calc.reconciliation WHERE is_pooled HAVING bool_or(is_reported));

CREATE TABLE tt_calc.unit_pool AS
WITH members AS MATERIALIZED (
    FROM tt_calc.reconciliation WHERE is_pooled
), loose_groups AS MATERIALIZED (
    FROM tt_calc.unplaced_groups ANTI JOIN tt_calc.left_out_groups USING (group_key), tt_calc.case_figures
    WHERE NOT is_uploaded OR uploads_fall_short
), sides AS (
    SELECT coalesce(list(difference ORDER BY difference DESC) FILTER (is_reported), []) AS wanted,
           list_reverse_sort(coalesce(list(-difference) FILTER (NOT is_reported AND difference < 0), [])
               || coalesce((SELECT list(ballots) FROM loose_groups WHERE NOT is_stray), [])) AS offered,
           coalesce(list(coalesce(unit_name, unit_key) ORDER BY line) FILTER (is_reported), []) AS unit_names,
           coalesce(list(unit_key ORDER BY unit_key), []) AS unit_ids,
           coalesce(sum(members.reported), 0)::BIGINT AS reported,
           coalesce(sum(logged + unlogged_uploads), 0)::BIGINT AS in_units,
           coalesce(bool_or(is_central), false) AS has_central, coalesce(bool_or(is_typed), false) AS is_typed,
           count(*) FILTER (NOT is_reported) + (SELECT count(*) FROM loose_groups) AS sources,
           (SELECT bool_and(is_stray) FROM loose_groups) AS are_strays,
           (SELECT coalesce(sum(ballots), 0)::BIGINT FROM tt_calc.left_out_groups) AS left_out,
           CASE WHEN count(*) FILTER (is_reported) = 1 THEN min(unit_key) FILTER (is_reported) END AS only_unit
    FROM members
), compared AS (
    SELECT *, in_units + loose - left_out AS accounted, reported - accounted AS unexplained,
           -- One unit's surplus must not hide behind another's shortfall. Pairing the largest with the largest gives
           -- the least that any pairing could leave. That holds unless several sources may make up one unit.
           greatest(abs(unexplained), CASE WHEN len(offered) <= len(wanted) AND counted_twice = 0 THEN list_sum(
               list_transform(wanted, lambda n, i: abs(n - coalesce(offered[i], 0)))) END)::BIGINT AS least_apart
    FROM sides, tt_calc.case_figures
)
SELECT coalesce(only_unit, CASE WHEN unit_names = [] THEN 'unplaced devices' ELSE 'unmatched units' END) AS subject,
       only_unit, unit_names, unit_ids,
       coalesce((SELECT list_sort(flatten(list(devices))) FROM loose_groups), []) AS devices,
       reported, accounted, unexplained, least_apart, is_typed,
       CASE WHEN unit_names = [] AND are_strays
            THEN 'the rest of the log of each device, with its opening and closing'
            WHEN unexplained <= 0 THEN NULL
            WHEN has_central AND (NOT has_tabulation OR len(unit_names) > sources) THEN 'the log of the central count'
            WHEN lacks_device_logs AND is_typing_usual THEN 'the whole logs of their devices'
            WHEN NOT has_tabulation AND unexplained >= smallest_device
            THEN 'the tabulation log, or an inventory that shows whether any device lacks its log'
       END AS lacks,
       CASE WHEN least_apart = 0 THEN 'agrees' WHEN lacks IS NULL THEN 'differs' ELSE 'not checked' END AS status
FROM compared
WHERE is_by_unit AND (unit_ids <> [] OR loose > 0) AND EXISTS (FROM tt_calc.reported_units);

-- view unit_pool: At most one row: the units and devices that could not be matched one to one, compared as a whole.
-- .subject: What its finding is called.
-- .only_unit: The id of its unit of the results, if it has just one.
-- .unit_names: Its units of the results, by name.
-- .unit_ids: Its units of the results and of the logs, by id, or by name where they have none.
-- .devices: Its devices that are in no unit.
-- .reported: The ballots reported for its units.
-- .accounted: The ballots that its logs account for.
-- .unexplained: `reported` less `accounted`.
-- .least_apart: The fewest ballots on which the two disagree, however its members pair off.
-- .is_typed: Some of its totals were typed or changed by hand.
-- .lacks: The record to ask for, where it is not checked.
-- .status: `agrees`, `differs` or `not checked`.
CREATE OR REPLACE VIEW unit_pool AS FROM tt_calc.unit_pool;

-- Loads that name no unit hold the ballots of the logged devices that no unit's uploads do. The rest of them came from
-- equipment that has no log.
CREATE TABLE tt_calc.unitless_loads AS
WITH loads AS MATERIALIZED (
    FROM tt_calc.received WHERE unit_id IS NULL AND NOT EXISTS (FROM tt_calc.replay_doubts)
), loaded_devices AS MATERIALIZED (
    SELECT v.type, v.ballots, v.media_key
    FROM tt_calc.voting_devices v
    JOIN tt_calc.devices d USING (device_id)
    JOIN tt_calc.device_groups g USING (group_key)
    WHERE may_be_uploaded
      AND NOT EXISTS (FROM tt_calc.unit_uploads u WHERE has_log AND u.unit_id = d.unit_id)
      AND group_key NOT IN (SELECT group_key FROM tt_calc.unplaced_groups WHERE is_uploaded)
), sources AS (
    SELECT ballots, EXISTS (FROM loaded_devices d WHERE may_be_alike(d.type, equipment_type)) AS may_have_log
    FROM loads
), covered AS (
    SELECT coalesce(sum(ballots), 0) AS logged
    FROM loaded_devices d
    WHERE EXISTS (FROM loads WHERE may_be_alike(d.type, equipment_type))
)
SELECT coalesce(sum(ballots) FILTER (NOT may_have_log), 0)
           + greatest(0, coalesce(sum(ballots) FILTER (may_have_log), 0) - (FROM covered)) AS beyond_devices,
       count(*) > 0 AND count(ballots) = count(*) AS are_counted,
       count(ballots) < count(*) AS lack_counts,
       -- A database that numbers its batches is cleared before the count. Its log may be printed from a later date.
       EXISTS (FROM tt_calc.replayed SEMI JOIN tt_calc.counted_periods USING (period)
               SELECT period GROUP BY period
               HAVING count(batch_id) > 0 AND arg_min(meaning, number) <> 'results_reset') AS may_start_late
FROM sources;

CREATE TABLE tt_calc.reconciliation_total AS
WITH logs AS (
    SELECT ((SELECT coalesce(sum(ballots), 0) FROM tt_calc.device_totals)
            - (SELECT coalesce(sum(sheets), 0) FROM tt_calc.sheet_counters)
            - (SELECT coalesce(sum(casts), 0) FROM tt_calc.ballot_markers WHERE NOT is_added))::BIGINT AS cast_ballots,
           (coalesce(sum(unlogged_uploads), 0) + (SELECT beyond_devices FROM tt_calc.unitless_loads)
               + (SELECT coalesce(sum(ballots), 0) FROM tt_calc.traced_ballots WHERE unit_id IS NULL))::BIGINT
               AS uploaded,
           coalesce(sum(logged), 0)::BIGINT AS placed, EXISTS (FROM tt_calc.voting_devices) AS has_devices,
           coalesce(sum(difference) FILTER (status = 'not checked' AND difference > 0), 0)
               + coalesce((SELECT greatest(0, unexplained) FROM tt_calc.unit_pool WHERE status = 'not checked'), 0)
               AS unchecked_in_units,
           coalesce(bool_or(is_reported), false) AS has_units, coalesce(bool_or(is_central), false) AS has_central
    FROM tt_calc.reconciliation
), results AS (
    FROM tt_calc.result_sets
    WHERE election_number = 1 AND ballots_cast IS NOT NULL
    ORDER BY is_latest DESC, is_whole DESC, result_id DESC
    LIMIT 1
), figures AS (
    SELECT CASE WHEN has_devices OR cast_ballots + uploaded > 0 THEN cast_ballots END AS logged,
           uploaded - counted_twice AS unlogged_uploads, ballots_cast AS reported,
           ballots_cast - logged - unlogged_uploads AS unexplained, cast_ballots - placed AS unplaced, file_id, line,
           is_by_unit AND logs.has_units AS by_unit,
           -- Loads that name no unit account for ballots in the total, though in no one unit.
           greatest(0, logs.unchecked_in_units - beyond_devices) AS unchecked_in_units,
           CASE WHEN by_unit OR unexplained = 0 OR unexplained IS NULL THEN NULL
                WHEN are_counted AND NOT has_tabulation
                THEN CASE WHEN unexplained > 0 AND EXISTS (FROM tt_calc.tabulated WHERE meaning = 'manual_change')
                          THEN 'the records of the ballots that were typed in'
                          WHEN unexplained > 0 AND may_start_late
                          THEN 'the start of the tabulation log, which shows no clear before its first load'
                          WHEN unexplained < 0 AND NOT is_whole THEN 'a whole copy of the results'
                          WHEN unexplained < 0 AND NOT is_final THEN 'the final results'
                     END
                WHEN unexplained < 0 THEN NULL
                WHEN lack_counts AND NOT has_tabulation THEN 'the count of each load in the tabulation log'
                WHEN EXISTS (FROM tt_calc.received WHERE unit_id IS NULL) AND EXISTS (FROM tt_calc.replay_doubts)
                THEN (SELECT min(lacks) FROM tt_calc.replay_doubts)
                WHEN EXISTS (FROM tt_calc.lacking_logs) OR lacks_device_logs AND is_typing_usual
                THEN 'the whole logs of every device'
                WHEN NOT has_tabulation
                 AND (has_central
                      OR NOT EXISTS (FROM tt_calc.inventory WHERE device_id IS NOT NULL AND NOT is_inferred))
                THEN 'the tabulation log, which shows what came from equipment whose logs the case lacks'
           END AS lacks
    FROM logs
    CROSS JOIN tt_calc.case_figures
    CROSS JOIN tt_calc.unitless_loads
    LEFT JOIN results ON true
)
SELECT * EXCLUDE (unchecked_in_units),
       CASE WHEN by_unit THEN unchecked_in_units WHEN lacks IS NOT NULL THEN greatest(0, unexplained) ELSE 0
       END::BIGINT AS not_checked
FROM figures;

-- view reconciliation_total: One row: the same for the whole of the main election.
-- .logged: `ballot_cast` events outside tests, on any device. NULL if the case has no log of ballots or uploads.
-- .unlogged_uploads: Ballots that a tabulation log or a GEMS trace shows arriving from equipment that has no log.
-- .reported: The ballots cast in the latest results that give them.
-- .unexplained: `reported` less the other two.
-- .unplaced: The logged ballots of devices that are in no unit, or whose id is unknown.
-- .file_id: The results file.
-- .by_unit: The logs and the results could be compared unit by unit.
-- .lacks: The record to ask for, where only the totals are compared and a difference cannot be judged without it.
-- .not_checked: The reported ballots that no log accounts for because the case lacks a record.
CREATE OR REPLACE VIEW reconciliation_total AS FROM tt_calc.reconciliation_total;

CREATE TABLE tt_calc.checked_devices AS
WITH pool AS (
    SELECT min(status) AS status FROM tt_calc.unit_pool
), whole AS (
    SELECT CASE WHEN NOT by_unit AND unexplained = 0 THEN 'agrees' END AS status FROM tt_calc.reconciliation_total
), named_units AS (
    SELECT unit_key, unit_name,
           unnest(list_distinct([id_key(unit_key), id_key(regexp_extract(unit_key, '\d.*'))])) AS key
    FROM tt_calc.result_units
    SEMI JOIN (FROM tt_calc.result_sets WHERE is_latest AND election_number = 1) USING (file_id)
), known_units AS (
    SELECT key, min(unit_key) AS unit_key, min(unit_name) AS unit_name
    FROM named_units
    GROUP BY key
    HAVING count(DISTINCT unit_key) = 1
), stated_units AS (
    -- A unit's results may hold its mail ballots too, so what a log says of its unit is used to compare no count.
    SELECT device_id, coalesce(unit_key, stated) AS unit_id, unit_name
    FROM (SELECT device_id, arg_max(value, place) AS stated FROM tt_calc.facts WHERE name = 'unit' GROUP BY ALL)
    LEFT JOIN known_units ON key = id_key(stated)
), by_tabulator AS (
    SELECT device_id, CASE WHEN records = casts THEN 'agrees' ELSE 'differs' END AS status
    FROM tt_calc.tabulator_counts
    WHERE status IN ('agrees', 'differs')
)
SELECT d.* REPLACE (coalesce(d.unit_id, s.unit_id) AS unit_id,
                    CASE WHEN d.unit_id IS NULL THEN s.unit_name ELSE d.unit_name END AS unit_name,
                    coalesce(placed_by, CASE WHEN s.unit_id IS NOT NULL THEN 'log' END) AS placed_by),
       p.medium AS closing_media, coalesce(p.log_ends_early, false) AS log_ends_early,
       CASE WHEN coalesce(v.device_id, c.device_id) IS NULL THEN NULL
            WHEN equipment_family(d.type) = 'scan-batch' OR is_central THEN 'absentee'
            WHEN early_voting THEN 'early'
            ELSE 'election day'
       END AS voting_mode,
       CASE WHEN c.device_id IS NOT NULL THEN coalesce(t.status, 'not checked')
            WHEN v.device_id IS NULL THEN NULL
            WHEN v.group_key IN (SELECT group_key FROM tt_calc.left_out_groups) THEN 'differs'
            ELSE coalesce(nullif(coalesce(whole.status, nullif(r.status, 'pooled'), pool.status), 'not checked'),
                          t.status, 'not checked')
       END AS count_status
FROM tt_calc.devices d
CROSS JOIN pool
CROSS JOIN whole
LEFT JOIN tt_calc.polled_devices p USING (device_id)
LEFT JOIN tt_calc.voting_devices v USING (device_id)
LEFT JOIN tt_calc.sheet_counters c USING (device_id)
LEFT JOIN stated_units s USING (device_id)
LEFT JOIN by_tabulator t USING (device_id)
LEFT JOIN tt_calc.reconciliation r ON r.log_unit = d.unit_id;

-- view devices: One row for each device that has a log. Events whose device is unknown have no row here.
-- .type: The kind of device, such as `dre`, `scan-single` or `ems` (a tabulation computer).
-- .unit_id: Its unit. `placed_by` says how that is known.
-- .events: Its rows in `events`.
-- .early_voting: It is exempt from polling hours: the inventory says so, or else its log shows it.
-- .ballots: Its `ballot_cast` events outside tests.
-- .file_id: The first file that names it.
-- .placed_by: `inventory`; `images` (its ballot images); `swap` (it replaced a placed device); `upload` (its medium was
--   uploaded to the unit); `media` (its medium closed a placed device); `count` (the unit lacks just its ballots);
--   or `log` (its log names the unit; that is shown, and no count is compared by it).
-- .closing_media: The medium that closed it, or failing that opened it.
-- .log_ends_early: Its log was cut, or exported, while its polls were still open.
-- .voting_mode: `election day`, `early` or `absentee`. NULL if it is no voting device.
-- .count_status: Whether the count that holds its ballots `agrees`, `differs` or is `not checked`.
CREATE OR REPLACE VIEW devices AS FROM tt_calc.checked_devices;
