-- One row: what the case holds, as far as that decides whether a difference can be judged.
CREATE TABLE tt_calc.case_figures AS
WITH devices AS (
    SELECT count(*) > 0 AS has_devices, min(ballots) FILTER (ballots > 0) AS smallest_device
    FROM tt_calc.polled_devices
    WHERE counts
), unitless_loads AS (
    SELECT count(*) > 0 AS has_unitless_loads, count(ballots) < count(*) AS some_lack_counts
    FROM uploads
    WHERE meaning = 'results_received' AND unit_id IS NULL
), late_periods AS (
    -- A database that numbers its batches is cleared before the count. Its log may be printed from a later date.
    SELECT period
    FROM tt_calc.replayed
    SEMI JOIN tt_calc.counted_periods USING (period)
    GROUP BY period
    HAVING count(batch_id) > 0 AND arg_min(meaning, number) <> 'results_reset'
)
SELECT *, has_unitless_loads AND doubt IS NULL AND NOT some_lack_counts AS are_counted,
       doubt IS NULL AND some_lack_counts AS lack_counts,
       -- Loads that name no unit say nothing of any one unit.
       all_uploads > 0 AND (unit_uploads > 0 OR NOT has_unitless_loads) AS has_tabulation,
       -- The tabulation log collected the logs of devices, and the case has none of them.
       NOT has_devices AND collections > 0 AS lacks_device_logs, late > 0 AS may_start_late
FROM tt_calc.leftovers, devices, unitless_loads,
     (SELECT min(lacks) AS doubt FROM tt_calc.tabulation_doubts),
     (SELECT count(*) AS all_uploads, count(unit_id) AS unit_uploads,
             count(*) FILTER (meaning = 'manual_change') > 0 AS has_typed_totals
      FROM uploads),
     (SELECT count(target_device) AS collections FROM tabulation_events),
     (SELECT count(*) AS late FROM late_periods);
