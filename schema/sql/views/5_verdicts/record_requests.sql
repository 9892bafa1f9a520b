-- view record_requests: One row for each kind of record that the case lacks, wholly or in part, and that a county may
--   hold.
-- .position: Its place in the list. First come those that hold unchecked ballots, then those that count the most
--   ballots again, then those that the most rules wait for.
-- .record: The kind of record, such as `tabulation log`.
-- .unchecked_ballots: Reported ballots that could not be checked for want of it.
-- .ballots: The ballots of which it would give one more count.
-- .rules: The skipped rules that wait for it. Some may need another record too.
-- .subjects: The units, devices or files for which it is wanted. Empty if it is wanted for the whole election.
CREATE OR REPLACE VIEW record_requests AS
WITH holdings AS (
    SELECT coalesce(reported, logged + unlogged_uploads, cvr_ballots, tabulated, check_ins, 0) AS all_ballots,
           logged, unlogged_uploads,
           NOT has_devices AND NOT EXISTS (FROM sheet_counters) AS lacks_device_logs,
           NOT EXISTS (FROM tabulation_events) OR EXISTS (FROM tt_calc.tabulation_doubts) AS lacks_tabulation,
           NOT EXISTS (FROM tt_calc.result_sets WHERE gives_units AND is_whole AND is_final IS NOT false)
               AS lacks_results,
           NOT EXISTS (FROM tt_calc.cvr_files) AS lacks_records,
           NOT EXISTS (FROM tt_calc.check_ins) AS lacks_check_ins,
           EXISTS (FROM declarations WHERE system = 'unity' AND (
               holds_marks OR file_id IN (SELECT file_id FROM logs))) AS has_ivotronics
    FROM reconciliation_total, (SELECT has_devices FROM tt_calc.case_figures)
), kinds AS (
    -- `is_lacking` is NULL where only a skipped rule can tell.
    SELECT unnest([
        {record: 'results', is_lacking: lacks_results, ballots: all_ballots},
        {record: 'device logs', is_lacking: lacks_device_logs, ballots: all_ballots},
        {record: 'tabulation log', is_lacking: lacks_tabulation, ballots: all_ballots},
        {record: 'cast vote records', is_lacking: CASE WHEN has_ivotronics THEN false WHEN lacks_records THEN true END,
         ballots: all_ballots},
        {record: 'ballot images', is_lacking: has_ivotronics AND NOT EXISTS (FROM ballot_images),
         ballots: coalesce(logged, all_ballots)},
        {record: 'check-ins', is_lacking: lacks_check_ins, ballots: all_ballots},
        {record: 'central count log', ballots: unlogged_uploads,
         is_lacking: unlogged_uploads > 0 AND NOT lacks_device_logs AND NOT EXISTS (FROM gems_batches)},
        {record: 'manual changes', ballots: 0,
         is_lacking: EXISTS (FROM tt_calc.unit_balances WHERE is_typed) AND NOT EXISTS (FROM manual_changes)},
        {record: 'inventory', is_lacking: NULL, ballots: 0},
        {record: 'clock readings', is_lacking: NULL, ballots: 0},
        {record: 'administrators', is_lacking: NULL, ballots: 0},
        {record: 'earlier results', is_lacking: NULL, ballots: 0},
        {record: 'definition', is_lacking: CASE WHEN 'gems' NOT IN (FROM voting_systems) THEN false END,
         ballots: 0},
        {record: 'documentation', ballots: 0,
         is_lacking: CASE WHEN NOT EXISTS (FROM logs JOIN declarations USING (file_id) WHERE has_schema)
                          THEN false END}
    ], max_depth := 2)
    FROM holdings
), awaited_kinds AS (
    SELECT record, ballots, is_lacking, coalesce(list(id ORDER BY id) FILTER (id IS NOT NULL), []) AS rules
    FROM kinds
    LEFT JOIN rule_runs ON awaits = record
    GROUP BY record, ballots, is_lacking
    HAVING coalesce(is_lacking, count(id) > 0)
), unchecked_places AS (
    SELECT lacked_record, coalesce(unit_name, unit_id) AS subject, unexplained
    FROM tt_calc.unit_balances WHERE status = 'not checked' AND is_shown
    UNION ALL
    SELECT lacked_record, NULL, unexplained FROM tt_calc.unit_pool WHERE status = 'not checked'
    UNION ALL
    SELECT lacked_record, NULL, unexplained FROM tt_calc.case_balance WHERE lacks IS NOT NULL
), gaps AS (
    SELECT lacked_record AS record, subject, greatest(0, unexplained) AS ballots
    FROM unchecked_places
    WHERE lacked_record <> 'inventory' OR NOT (SELECT lacks_device_logs FROM holdings)
    UNION ALL
    SELECT DISTINCT 'device logs', 'device ' || device_id, 0
    FROM tt_calc.lacking_logs
    ANTI JOIN sheet_counters USING (device_id)
    UNION ALL
    SELECT CASE status WHEN 'no log' THEN 'device logs' ELSE 'cast vote records' END, 'tabulator ' || device_id, 0
    FROM tt_calc.tabulator_counts
    WHERE status = 'no export' OR status = 'no log' AND device_id NOT IN (SELECT device_id FROM tt_calc.lacking_logs)
       -- One that counts only another group, such as mail ballots, is not among the devices whose logs these are.
       AND device_id IN (SELECT device_id FROM tt_raw.cvr_counts WHERE coalesce(counting_group, '') IN (
               SELECT coalesce(counting_group, '') FROM tt_raw.cvr_counts
               WHERE id_key(device_id) IN (SELECT id_key(device_id) FROM tt_calc.logged_devices)))
    UNION ALL
    SELECT 'whole copies', path, 0 FROM files WHERE status IN ('partial', 'rejected')
    UNION ALL
    SELECT 'certificate', NULL, 0 FROM signatures WHERE status = 'unknown_key'
), gaps_by_record AS (
    SELECT record, least(sum(ballots), (SELECT not_checked FROM tt_calc.case_balance))::BIGINT AS unchecked_ballots,
           list(DISTINCT subject ORDER BY subject) FILTER (subject IS NOT NULL) AS subjects
    FROM gaps
    GROUP BY record
), requests AS (
    SELECT record, coalesce(unchecked_ballots, 0) AS unchecked_ballots, coalesce(ballots, 0) AS ballots,
           coalesce(rules, []) AS rules, CASE WHEN is_lacking THEN [] ELSE coalesce(subjects, []) END AS subjects
    FROM awaited_kinds
    FULL JOIN gaps_by_record USING (record)
)
SELECT row_number() OVER (ORDER BY unchecked_ballots DESC, ballots DESC, len(rules) DESC, record) AS position, *
FROM requests;
