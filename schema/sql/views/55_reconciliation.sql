-- Each unit's reported ballots, beside those that its logs account for.

CREATE TABLE tt_calc.unit_figures AS FROM tt_calc.unit_logs;

-- Units whose ballots are counted at the election office, so that no polling place's log is to be expected. An
-- election file that lists any lists them all.
CREATE TABLE tt_calc.central_units AS
WITH signs AS (
    SELECT unit_key, file_id, line,
           CASE WHEN regexp_matches(lower(unit_name), '\b(absentees?|absent voters?|mail(ed)?|postal|provisionals?|'
                    || 'emergency|fail ?safe|overseas|uocava|military|federal only|vbm|avcb|central count)\b')
                THEN 'its name says so'
                WHEN registered = 0 AND 2 * count(*) FILTER (registered > 0) OVER () > count(*) OVER ()
                THEN 'it has no registered voters of its own'
           END AS ground
    FROM tt_calc.reported_units
)
SELECT unit_key, r.file_id, r.line, NULL AS ground
FROM tt_calc.reported_units r
SEMI JOIN tt_calc.central_counts ON name_key(unit) = name_key(unit_name) OR id_key(unit) = id_key(unit_key)
UNION ALL
FROM signs WHERE ground IS NOT NULL AND NOT (SELECT lists_central_counts FROM tt_calc.election);

-- Unplaced ballots that the uploads of units already hold count once. The others are loose, and are pooled.
CREATE TABLE tt_calc.unplaced_groups AS
WITH other_uploads AS MATERIALIZED (
    SELECT equipment_type, sum(ballots) AS ballots FROM tt_calc.unit_uploads WHERE NOT has_log GROUP BY ALL
)
SELECT *, may_be_uploaded AND EXISTS (
           FROM other_uploads
           WHERE CASE WHEN is_stray THEN equipment_family(type) = equipment_family(equipment_type)
                      ELSE may_be_alike(type, equipment_type) END AND other_uploads.ballots > 0) AS is_uploaded
FROM tt_calc.unplaced
WHERE ballots > 0;

CREATE TABLE tt_calc.case_figures AS
WITH uploaded_groups AS MATERIALIZED (
    FROM tt_calc.unplaced_groups WHERE is_uploaded
), covering AS (
    SELECT coalesce(sum(ballots), 0) AS in_uploads
    FROM tt_calc.unit_uploads u
    WHERE NOT has_log AND EXISTS (FROM uploaded_groups g WHERE may_be_alike(g.type, u.equipment_type))
), unplaced AS (
    SELECT coalesce(sum(ballots), 0) AS in_all, coalesce(sum(ballots) FILTER (is_uploaded), 0) AS in_uploaded_groups,
           min(ballots) FILTER (NOT is_stray AND NOT is_uploaded) AS smallest_loose
    FROM tt_calc.unplaced_groups
)
SELECT least(in_uploads, in_uploaded_groups)::BIGINT AS counted_twice, (in_all - counted_twice)::BIGINT AS loose,
       smallest_loose, counted_twice < in_uploaded_groups AS uploads_fall_short,
       (SELECT min(ballots) FROM tt_calc.voting_devices WHERE ballots > 0) AS smallest_device,
       EXISTS (FROM tt_calc.unit_figures WHERE devices > 0 OR unlogged_uploads > 0) AS is_by_unit,
       -- Loads that name no unit say nothing of any one unit.
       EXISTS (FROM tt_calc.tabulated
               WHERE unit_id IS NOT NULL OR NOT EXISTS (FROM tt_calc.received WHERE unit_id IS NULL)) AS has_tabulation,
       -- The tabulation log collected the logs of devices, and the case has none of them.
       NOT EXISTS (FROM tt_calc.voting_devices)
           AND EXISTS (FROM tt_calc.tabulation_events WHERE target_device IS NOT NULL) AS lacks_device_logs,
       (SELECT coalesce(4 * count(*) FILTER (is_typed AND NOT has_counted_upload) >= count(*), false)
        FROM tt_calc.unit_figures) AS is_typing_usual
FROM covering, unplaced;

CREATE TABLE tt_calc.reconciliation AS
WITH keyed_logs AS (
    -- Units with one count between them agree whichever way they pair, so any way will do for their figures.
    SELECT l.*, coalesce(result_key, unit_id) AS unit_key
    FROM tt_calc.unit_figures l
    LEFT JOIN tt_calc.list_matches ON is_tied AND log_unit = unit_id
), lacking AS (
    SELECT unit_id AS unit_key, list(device_id ORDER BY device_id) AS lacking_devices
    FROM tt_calc.lacking_logs
    GROUP BY ALL
), joined AS MATERIALIZED (
    SELECT unit_key, CASE WHEN r.unit_key IS NULL THEN l.unit_id ELSE r.unit_id END AS unit_id, l.unit_id AS log_unit,
           r.unit_name, given_id, given_name, reported, r.file_id, r.line,
           r.unit_key IS NOT NULL AS is_reported, l.unit_id IS NOT NULL AS is_logged,
           coalesce(logged, 0) AS logged, coalesce(unlogged_uploads, 0) AS unlogged_uploads,
           coalesce(devices, 0) AS devices, coalesce(beyond_logs, 0) AS beyond_logs,
           coalesce(is_typed, false) AS is_typed, is_traced, has_counted_upload, has_uncounted_upload,
           is_placed_by_count, lacking_devices, unit_key IN (SELECT unit_key FROM tt_calc.central_units) AS is_central
    FROM tt_calc.reported_units r
    FULL JOIN keyed_logs l USING (unit_key)
    LEFT JOIN lacking USING (unit_key)
), leftovers AS (
    SELECT coalesce(bool_or(NOT is_reported), false) AS of_logs,
           coalesce(bool_or(NOT is_logged AND reported > 0 AND lacking_devices IS NULL), false) AS of_results,
           coalesce(bool_or(is_reported), false) AS has_results
    FROM joined
), compared AS (
    SELECT j.*, coalesce(reported, CASE WHEN NOT is_reported THEN 0 END) - logged - unlogged_uploads AS difference,
           j.devices = 0 AND unlogged_uploads = 0 AS has_no_logs,
           is_by_unit AND CASE
               WHEN NOT is_reported THEN of_results
               WHEN lacking_devices IS NOT NULL THEN false
               WHEN NOT is_logged AND reported > 0 AND of_logs THEN true
               ELSE coalesce(remainder >= smallest_loose
                             OR o.devices = 0 AND (smallest_loose IS NOT NULL OR loose > 0 AND has_uncounted_upload),
                             false)
           END AS is_pooled,
           -- A surplus blames nobody where the case lacks a record that could hold it.
           CASE WHEN NOT has_results THEN 'results by unit'
                WHEN NOT is_by_unit THEN 'an inventory that places the devices in units'
                WHEN difference IS NULL THEN 'the ballots cast in it, which the results do not give'
                WHEN NOT is_reported AND difference < 0
                 AND NOT (SELECT bool_and(is_whole) FROM tt_calc.result_sets WHERE gives_units)
                THEN 'a whole copy of the results'
                -- Results that call themselves unfinished may predate a unit's report, or the end of a central count.
                WHEN difference < 0 AND (reported = 0 OR is_central)
                 AND EXISTS (FROM tt_calc.result_sets WHERE gives_units AND NOT is_final)
                THEN 'the final results'
                WHEN difference <= 0 THEN NULL
                WHEN lacking_devices IS NOT NULL AND (is_central OR has_counted_upload IS NOT TRUE)
                THEN 'the whole logs of its devices'
                WHEN is_central AND is_traced IS NOT TRUE AND (NOT has_tabulation OR has_no_logs AND NOT is_typed)
                THEN 'the log of the central count'
                WHEN has_no_logs AND (NOT has_tabulation OR has_uncounted_upload)
                  OR lacks_device_logs AND is_typing_usual AND is_typed AND (is_central OR has_no_logs)
                THEN 'the whole logs of its devices'
           END AS lacks
    FROM joined j
    CROSS JOIN tt_calc.case_figures
    CROSS JOIN leftovers
    LEFT JOIN tt_calc.open_units o USING (unit_key)
)
SELECT c.* EXCLUDE (unit_name, lacks), coalesce(c.unit_name, u.unit_name) AS unit_name,
       CASE WHEN NOT is_pooled THEN lacks END AS lacks,
       CASE WHEN is_pooled THEN 'pooled'
            WHEN lacks IS NOT NULL THEN 'not checked'
            WHEN difference = 0 THEN 'agrees'
            ELSE 'differs'
       END AS status,
       CASE WHEN NOT is_reported OR NOT is_logged THEN NULL
            WHEN is_placed_by_count THEN 'count'
            WHEN m.matched_by IS NOT NULL THEN m.matched_by
            WHEN unit_key IN (SELECT unit_id FROM tt_calc.inventory WHERE NOT is_inferred) THEN 'inventory'
            WHEN unit_key IN (SELECT unit_id FROM tt_calc.inventory) THEN 'draft'
            WHEN id_key(unit_key) IN (id_key(given_id), id_key(given_name)) THEN 'id'
            ELSE 'name'
       END AS matched_by,
       coalesce(m.is_transposed, false) AS is_transposed
FROM compared c
LEFT JOIN units u USING (unit_id)
LEFT JOIN tt_calc.list_matches m USING (log_unit);

-- view reconciliation: One row for each unit of the main election, however each source spells it: its reported ballots
--   beside those that the logs account for.
-- .unit_id: The unit's id. NULL if the results only name it, and no one unit of the logs could be paired with it.
-- .logged: `ballot_cast` events outside tests. NULL if nothing in the logs is placed in any unit.
-- .unlogged_uploads: Ballots that a tabulation log or a GEMS trace shows arriving, beyond those in the logs of the
--   unit's devices.
-- .reported: The ballots cast in the latest results. NULL if they do not list the unit.
-- .unexplained: `reported` less the other two. NULL for a pooled unit.
-- .devices: The unit's voting devices that have a log.
-- .file_id: The results file.
-- .matched_by: The weakest link between its logs and its results: `inventory`, `id`, `name`, `order` (its place in the
--   two lists) or `count`. A match by count cannot confirm that count by itself. NULL if it has only one of the two.
--   `draft` is an inventory's row that is still marked as inferred, and is no stronger than the ground that it gives.
-- .unit_status: `agrees`; `differs`; `pooled` (it is compared with others, in `unit_pool`); or `not checked`.
-- .lacks: The record to ask for, where it is not checked.
-- .is_central: Its ballots are counted at the election office, and no polling place's log is expected.
-- .is_typed: Its totals were typed or changed by hand.
-- .beyond_logs: The part of `unlogged_uploads` that came from the same media as its logged devices.
-- .is_transposed: It was paired by count with the neighbour of the unit that the two lists' order suggests.
-- .accounted: `logged` and `unlogged_uploads` together.
CREATE VIEW tt_calc.reconciled_units AS
SELECT unit_key, unit_id, unit_name, CASE WHEN is_by_unit THEN r.logged END AS logged, unlogged_uploads, reported,
       CASE WHEN is_by_unit AND NOT is_pooled THEN reported - r.logged - unlogged_uploads END AS unexplained,
       devices, file_id, line, matched_by, status AS unit_status, lacks, is_central, is_typed, beyond_logs,
       is_transposed, CASE WHEN is_by_unit THEN r.logged + unlogged_uploads END AS accounted
FROM tt_calc.reconciliation r, tt_calc.case_figures
WHERE is_reported OR devices > 0 OR unlogged_uploads > 0;

-- It gains the other counts once those are worked out.
CREATE OR REPLACE VIEW reconciliation AS SELECT * EXCLUDE (unit_key) FROM tt_calc.reconciled_units;
