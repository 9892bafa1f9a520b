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
-- hides: lacked_record, left_out, left_out_groups
-- empty without: tt_calc.reported_units
CREATE TABLE tt_calc.unit_pool AS
WITH members AS MATERIALIZED (
    FROM tt_calc.unit_balances WHERE is_pooled
), left_out_groups AS MATERIALIZED (
    -- A medium that was never read is in the pool's results only if it was typed in. Where they have no room for even
    -- half of its ballots, it is a fault apart. In the pool, its shortfall would cancel a surplus and hide both.
    FROM tt_calc.loose_groups
    WHERE NOT may_be_uploaded AND medium IS NOT NULL
      AND ballots > 2 * (SELECT sum(difference) FROM members HAVING bool_or(is_reported))
), loose_groups AS MATERIALIZED (
    FROM tt_calc.loose_groups ANTI JOIN left_out_groups USING (group_key), tt_calc.case_figures
    WHERE NOT is_uploaded OR uploads_fall_short
), loose_devices AS (
    SELECT device_id
    FROM tt_calc.polled_devices
    JOIN tt_calc.placements USING (device_id)
    SEMI JOIN loose_groups USING (group_key)
    WHERE counts AND unit_id IS NULL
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
           (SELECT coalesce(sum(ballots), 0)::BIGINT FROM left_out_groups) AS left_out,
           CASE WHEN count(*) FILTER (is_reported) = 1 THEN min(unit_key) FILTER (is_reported) END AS only_unit
    FROM members
), compared AS (
    SELECT *, in_units + loose - left_out AS accounted, reported - accounted AS unexplained,
           -- One unit's surplus must not hide behind another's shortfall. Pairing the largest with the largest gives
           -- the least that any pairing could leave. That holds unless several sources may make up one unit.
           greatest(abs(unexplained), CASE WHEN len(offered) <= len(wanted) AND counted_twice = 0 THEN list_sum(
               list_transform(wanted, lambda n, i: abs(n - coalesce(offered[i], 0)))) END)::BIGINT AS least_apart,
           CASE WHEN unit_names = [] AND are_strays
                THEN lack('device logs', 'the rest of the log of each device, with its opening and closing')
                ELSE excuse(unexplained, CASE
                    WHEN has_central AND (NOT has_tabulation OR len(unit_names) > sources)
                    THEN lack('central count log', 'the log of the central count')
                    WHEN lacks_device_logs AND is_typing_usual
                    THEN lack('device logs', 'the whole logs of their devices')
                    WHEN NOT has_tabulation AND unexplained >= smallest_device
                    THEN lack('tabulation log',
                              'the tabulation log, or an inventory that shows whether any device lacks its log')
                END, NULL)
           END AS lack
    FROM sides, tt_calc.case_figures
)
SELECT coalesce(only_unit, CASE WHEN unit_names = [] THEN 'unplaced devices' ELSE 'unmatched units' END) AS subject,
       only_unit, unit_names, unit_ids,
       coalesce((SELECT list(device_id ORDER BY device_id) FROM loose_devices), []) AS devices,
       reported, accounted, unexplained, least_apart, is_typed, lack.words AS lacks,
       status_of(least_apart, CASE WHEN least_apart > 0 THEN lack END) AS status, lack.record AS lacked_record,
       left_out, coalesce((SELECT list(group_key) FROM left_out_groups), []) AS left_out_groups
FROM compared
WHERE is_by_unit AND (unit_ids <> [] OR loose > 0) AND EXISTS (FROM tt_calc.reported_units);
