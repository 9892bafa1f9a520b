-- view sheet_counters: One row for each scanner whose log counts sheets, in an election whose ballots have several.
--   Its count is compared with no count of ballots.
-- .sheets: Its `ballot_cast` events outside tests.
-- .ground: What shows that ballots have several sheets.
-- .is_inferred: The election file gives no `sheets_per_ballot`.
--
-- Scanners log sheets, and results count ballots. Where a ballot has several sheets the two cannot be compared, even by
-- dividing: some voters leave out a sheet, and some units have fewer.
-- empty without: tt_raw.declarations WHERE cast_is = 'sheet'
CREATE TABLE tt_calc.sheet_counters AS
WITH scanners AS MATERIALIZED (
    SELECT device_id, unit_id, ballots AS sheets, file_id, line
    FROM tt_calc.logged_devices
    WHERE ballots > 0 AND equipment_family(type) LIKE 'scan%' AND device_id IN (
        SELECT device_id FROM tt_calc.parts WHERE cast_is = 'sheet')
), logged AS (
    SELECT count(*) AS scanners, sum(sheets) AS sheets, median(sheets) AS usual_sheets FROM scanners
), recorded AS (
    SELECT sum(cards) AS cards, sum(ballots) AS ballots FROM tt_raw.cvr_counts WHERE ballots IS NOT NULL
), last_counters AS (
    SELECT arg_max(try_cast(value AS BIGINT), place) FILTER (name = 'counter') AS casts,
           arg_max(try_cast(value AS BIGINT), place) FILTER (name = 'voters') AS voters
    FROM tt_calc.device_facts
    WHERE name IN ('counter', 'voters') AND NOT is_test AND device_id IN (SELECT device_id FROM scanners)
    GROUP BY device_key
), own_counts AS (
    SELECT sum(casts) AS casts, sum(voters) AS voters FROM last_counters WHERE casts > 0 AND voters > 0
), loaded AS (
    SELECT count(ballots) AS loads, sum(ballots) AS ballots, median(ballots) AS usual_ballots
    FROM tt_calc.election_uploads
    WHERE removed_by IS NULL AND meaning = 'results_received' AND equipment_type = 'scan-single' AND ballots > 0
), by_unit AS (
    SELECT count(*) AS units, count(*) FILTER (sheets >= 1.25 * ballots) AS units_over
    FROM (SELECT unit_id, sum(sheets) AS sheets FROM scanners GROUP BY unit_id)
    JOIN (
        SELECT unit_key AS unit_id, sum(u.ballots_cast) AS ballots
        FROM tt_calc.spelled_units u JOIN tt_calc.result_sets USING (file_id)
        WHERE gives_units
        GROUP BY ALL
    ) USING (unit_id)
    WHERE ballots > 0
), reported AS (
    SELECT max(ballots_cast) AS ballots FROM tt_calc.result_sets WHERE is_latest AND election_number = 1
), sign AS (
    -- Lost ballots would show in some scanners or units. A second sheet shows in most.
    SELECT CASE
        WHEN sheets_per_ballot > 1 THEN 'the election file says so'
        WHEN sheets_per_ballot = 1 THEN NULL
        WHEN cards >= 1.1 * recorded.ballots
        THEN format('the cast vote records have {} for {}', counted(cards, 'card'), counted(recorded.ballots, 'ballot'))
        WHEN casts >= 1.1 * voters
        THEN format('their own counters have {} for {}', counted(casts, 'cast'), counted(voters, 'voter'))
        WHEN least(scanners, loads) >= 3 AND sheets >= 1.25 * loaded.ballots AND usual_sheets >= 1.25 * usual_ballots
        THEN format('the median scanner logs {}, and the median medium was loaded with {}',
                    counted(usual_sheets::BIGINT, 'sheet'), counted(usual_ballots::BIGINT, 'ballot'))
        WHEN units_over >= 3 AND 2 * units_over > units
        THEN format('in {} of {} units they log at least a quarter more than is reported', units_over, units)
        WHEN loads = 0 AND units = 0 AND scanners >= 5 AND reported.ballots > 0 AND sheets >= 1.5 * reported.ballots
        THEN format('they log {}, and the results report {}',
                    counted(sheets, 'sheet'), counted(reported.ballots, 'ballot'))
    END AS ground, sheets_per_ballot IS NULL AS is_inferred
    FROM tt_calc.election, logged, recorded, own_counts, loaded, by_unit, reported
)
SELECT device_id, sheets, ground, is_inferred, file_id, line
FROM scanners, sign
WHERE ground IS NOT NULL;
