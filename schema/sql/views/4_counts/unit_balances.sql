-- One row for each unit of the results or the logs: its reported ballots beside those that the logs account for.
-- empty without: tt_calc.unit_figures or tt_calc.reported_units
CREATE TABLE tt_calc.unit_balances AS
WITH keyed_logs AS (
    -- Units with one count between them agree whichever way they pair, so any way will do for their figures.
    SELECT l.*, CASE WHEN is_tied THEN result_key ELSE unit_id END AS unit_key, is_tied, is_transposed,
           matched_by AS linked_by
    FROM tt_calc.unit_figures l
    LEFT JOIN tt_calc.unit_links ON log_unit = unit_id
), lacking AS (
    SELECT coalesce(log_unit, unit_id) AS unit_key, list(device_id ORDER BY device_id) AS lacking_devices
    FROM tt_calc.lacking_logs
    LEFT JOIN tt_calc.unit_links ON result_key = unit_id AND NOT is_tied
    GROUP BY ALL
), listed AS (
    SELECT unit_id AS unit_key, CASE WHEN bool_and(is_drafted) THEN 'draft' ELSE 'inventory' END AS listed_by
    FROM inventory
    GROUP BY unit_id
), joined AS (
    SELECT unit_key, CASE WHEN r.unit_key IS NULL THEN l.unit_id ELSE r.unit_id END AS unit_id, l.unit_id AS log_unit,
           r.unit_name, given_id, given_name, reported, r.file_id, r.line,
           r.unit_key IS NOT NULL AS is_reported, l.unit_id IS NOT NULL AS is_logged,
           coalesce(logged, 0) AS logged, coalesce(unlogged_uploads, 0) AS unlogged_uploads,
           coalesce(devices, 0) AS devices, coalesce(beyond_logs, 0) AS beyond_logs,
           coalesce(is_typed, false) AS is_typed, is_traced, has_counted_upload, has_uncounted_upload,
           is_placed_by_count, lacking_devices, coalesce(is_central, false) AS is_central, is_tied,
           coalesce(is_transposed, false) AS is_transposed,
           CASE WHEN NOT is_reported OR NOT is_logged THEN NULL
                WHEN is_placed_by_count THEN 'count'
                ELSE coalesce(linked_by, listed_by, CASE
                    WHEN id_key(unit_key) IN (id_key(given_id), id_key(given_name)) THEN 'id' ELSE 'name' END)
           END AS matched_by
    FROM tt_calc.reported_units r
    FULL JOIN keyed_logs l USING (unit_key)
    LEFT JOIN lacking USING (unit_key)
    LEFT JOIN listed USING (unit_key)
), measured AS (
    SELECT *, coalesce(reported, CASE WHEN NOT is_reported THEN 0 END) - logged - unlogged_uploads AS difference,
           devices = 0 AND unlogged_uploads = 0 AS has_no_logs,
           bool_or(NOT is_reported) OVER () AS logs_are_left, bool_or(is_reported) OVER () AS has_results,
           bool_or(NOT is_logged AND reported > 0 AND lacking_devices IS NULL) OVER () AS results_are_left
    FROM joined
), results AS (
    SELECT bool_and(is_whole) AS are_whole, bool_or(NOT is_final) AS are_unfinished
    FROM tt_calc.result_sets
    WHERE gives_units
), shortfalls AS (
    SELECT m.*, is_by_unit,
           is_by_unit AND coalesce(CASE
               WHEN NOT is_reported THEN results_are_left
               WHEN lacking_devices IS NOT NULL THEN false
               WHEN NOT is_logged AND reported > 0 AND logs_are_left THEN true
               -- Loose ballots could have gone in where the tabulation log does not count all that a unit received.
               WHEN difference > 0 AND is_tied IS NOT true
                AND coalesce(is_typed OR has_uncounted_upload OR NOT has_counted_upload, true)
               THEN difference >= smallest_loose
                    OR devices = 0 AND (smallest_loose IS NOT NULL OR loose > 0 AND has_uncounted_upload)
           END, false) AS is_pooled,
           CASE WHEN lacking_devices IS NOT NULL AND (is_central OR has_counted_upload IS NOT TRUE)
                THEN lack('device logs', 'the whole logs of its devices')
                WHEN is_central AND is_traced IS NOT TRUE AND (NOT has_tabulation OR has_no_logs AND NOT is_typed)
                THEN lack('central count log', 'the log of the central count')
                WHEN has_no_logs AND (NOT has_tabulation OR has_uncounted_upload)
                  OR lacks_device_logs AND is_typing_usual AND is_typed AND (is_central OR has_no_logs)
                THEN lack('device logs', 'the whole logs of its devices')
           END AS logs_lack,
           CASE WHEN NOT is_reported AND NOT are_whole THEN lack('results', 'a whole copy of the results')
                -- Results that call themselves unfinished may predate a unit's report, or the end of a central count.
                WHEN (reported = 0 OR is_central) AND are_unfinished THEN lack('results', 'the final results')
           END AS results_lack
    FROM measured m, tt_calc.case_figures, results
), judged AS (
    SELECT *, CASE WHEN is_pooled THEN NULL
                   WHEN NOT has_results THEN lack('results', 'results by unit')
                   WHEN NOT is_by_unit THEN lack('inventory', 'an inventory that places the devices in units')
                   WHEN difference IS NULL THEN lack('results', 'the ballots cast in it, which the results do not give')
                   ELSE excuse(difference, logs_lack, results_lack)
              END AS lack
    FROM shortfalls
)
SELECT j.* EXCLUDE (lack, logs_lack, results_lack, logs_are_left, results_are_left, has_results, has_no_logs, is_tied)
           REPLACE (coalesce(j.unit_name, u.unit_name) AS unit_name),
       lack.words AS lacks, lack.record AS lacked_record,
       CASE WHEN is_pooled THEN 'pooled' ELSE status_of(difference, lack) END AS status,
       CASE WHEN is_by_unit AND is_reported AND NOT is_pooled THEN difference END AS unexplained,
       is_reported OR devices > 0 OR unlogged_uploads > 0 AS is_shown
FROM judged j
LEFT JOIN units u USING (unit_id);
