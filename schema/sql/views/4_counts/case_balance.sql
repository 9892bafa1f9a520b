-- One row: the reported ballots of the whole case, beside those that the logs account for.
CREATE TABLE tt_calc.case_balance AS
WITH logs AS (
    SELECT ((SELECT coalesce(sum(live_ballots), 0) FROM tt_calc.test_ends)
            - (SELECT coalesce(sum(sheets), 0) FROM tt_calc.sheet_counters)
            - (SELECT coalesce(sum(casts), 0) FROM tt_calc.ballot_markers WHERE NOT is_added))::BIGINT AS cast_ballots,
           coalesce(sum(unlogged_uploads), 0)::BIGINT AS in_units, coalesce(sum(logged), 0)::BIGINT AS placed,
           coalesce(sum(difference) FILTER (status = 'not checked' AND difference > 0), 0)
               + coalesce((SELECT greatest(0, unexplained) FROM tt_calc.unit_pool WHERE status = 'not checked'), 0)
               AS unchecked_in_units,
           coalesce(bool_or(is_reported), false) AS has_units, coalesce(bool_or(is_central), false) AS has_central
    FROM tt_calc.unit_balances
), results AS (
    FROM tt_calc.result_sets
    WHERE election_number = 1 AND ballots_cast IS NOT NULL
    ORDER BY is_latest DESC, is_whole DESC, result_id DESC
    LIMIT 1
), figures AS (
    SELECT in_units + beyond_devices + unplaced_traced AS uploaded,
           CASE WHEN has_devices OR cast_ballots + uploaded > 0 THEN cast_ballots END AS logged,
           uploaded - counted_twice AS unlogged_uploads, ballots_cast AS reported,
           ballots_cast - logged - unlogged_uploads AS unexplained, cast_ballots - placed AS unplaced, file_id, line,
           is_by_unit AND logs.has_units AS by_unit,
           -- Loads that name no unit account for ballots in the total, though in no one unit.
           greatest(0, logs.unchecked_in_units - beyond_devices) AS unchecked_in_units,
           are_counted AND NOT has_tabulation AS is_all_loaded,
           CASE WHEN is_all_loaded THEN CASE
                    WHEN has_typed_totals THEN lack('manual changes', 'the records of the ballots that were typed in')
                    WHEN may_start_late
                    THEN lack('tabulation log',
                              'the start of the tabulation log, which shows no clear before its first load') END
                WHEN lack_counts AND NOT has_tabulation
                THEN lack('tabulation log', 'the count of each load in the tabulation log')
                WHEN has_unitless_loads AND doubt IS NOT NULL THEN lack('tabulation log', doubt)
                WHEN EXISTS (FROM tt_calc.lacking_logs) OR lacks_device_logs AND is_typing_usual
                THEN lack('device logs', 'the whole logs of every device')
                WHEN NOT has_tabulation
                 AND (has_central
                      OR NOT EXISTS (FROM tt_calc.listed_devices WHERE device_id IS NOT NULL AND NOT is_inferred))
                THEN lack('tabulation log',
                          'the tabulation log, which shows what came from equipment whose logs the case lacks')
           END AS logs_lack,
           CASE WHEN NOT is_all_loaded THEN NULL
                WHEN NOT is_whole THEN lack('results', 'a whole copy of the results')
                WHEN NOT is_final THEN lack('results', 'the final results')
           END AS results_lack
    FROM logs
    CROSS JOIN tt_calc.case_figures
    LEFT JOIN results ON true
), judged AS (
    SELECT *, CASE WHEN NOT by_unit THEN excuse(unexplained, logs_lack, results_lack) END AS lack FROM figures
)
SELECT logged, unlogged_uploads, reported, unexplained, unplaced, file_id, line, by_unit, lack.words AS lacks,
       CASE WHEN by_unit THEN unchecked_in_units WHEN lack IS NOT NULL THEN greatest(0, unexplained) ELSE 0
       END::BIGINT AS not_checked,
       lack.record AS lacked_record
FROM judged;
