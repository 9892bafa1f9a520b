-- One row for each device that a log names, with its unit and the kind of voting that it served.
CREATE TABLE tt_calc.placed_devices AS
WITH named_units AS (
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
    FROM (SELECT device_id, arg_max(value, place) AS stated FROM tt_calc.placed_facts WHERE name = 'unit' GROUP BY ALL)
    LEFT JOIN known_units ON key = id_key(stated)
)
SELECT device_id, manufacturer, model, d.type, version, coalesce(x.unit_id, s.unit_id) AS unit_id, events,
       CASE WHEN x.unit_id IS NULL THEN s.unit_name ELSE u.unit_name END AS unit_name, early_voting, d.ballots,
       d.file_id, d.line, coalesce(x.placed_by, CASE WHEN s.unit_id IS NOT NULL THEN 'log' END) AS placed_by,
       p.medium AS closing_media, coalesce(p.log_ends_early, false) AS log_ends_early,
       CASE WHEN counts IS NOT true AND c.device_id IS NULL THEN NULL
            WHEN equipment_family(d.type) = 'scan-batch' OR is_central THEN 'absentee'
            WHEN early_voting THEN 'early'
            ELSE 'election day'
       END AS voting_mode,
       CASE WHEN counts THEN group_key END AS group_key, r.status AS unit_status
FROM tt_calc.logged_devices d
JOIN tt_calc.placements x USING (device_id)
LEFT JOIN tt_calc.polled_devices p USING (device_id)
LEFT JOIN tt_calc.sheet_counters c USING (device_id)
LEFT JOIN stated_units s USING (device_id)
LEFT JOIN units u ON u.unit_id = x.unit_id
LEFT JOIN tt_calc.unit_balances r ON r.log_unit = x.unit_id;
