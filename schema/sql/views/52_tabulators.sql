-- Each scanner's casts beside its cast vote records.

-- Logs and exports may give tabulators ids of different kinds, so nothing is said unless some id is in both.
CREATE TABLE tt_calc.tabulator_counts AS
WITH last_zeros AS (
    -- A clearing after the last cast readies the device for another election.
    SELECT device_id, max(m.ballots) AS cleared
    FROM tt_calc.milestones m
    JOIN tt_calc.devices d USING (device_id)
    WHERE meaning = 'cleared' AND NOT is_test AND m.ballots < d.ballots
    GROUP BY device_id
), logged AS (
    SELECT id_key(device_id) AS key, device_id, d.ballots AS casts, coalesce(cleared, 0) AS cleared, file_id, line,
           log_ends_early OR status = 'partial' AS is_cut,
           device_id IN (SELECT device_id FROM tt_calc.parts WHERE cast_is = 'sheet') AS counts_sheets
    FROM tt_calc.devices d
    JOIN tt_calc.polled_devices USING (device_id)
    JOIN tt_calc.files USING (file_id)
    LEFT JOIN last_zeros USING (device_id)
    WHERE device_id NOT IN (SELECT device_id FROM tt_calc.ballot_markers WHERE NOT is_added)
    QUALIFY count(*) OVER (PARTITION BY id_key(device_id)) = 1
), exported AS (
    SELECT id_key(device_id) AS key, min(device_id) AS device_id, sum(coalesce(records, c.cards))::BIGINT AS sheets,
           CASE WHEN count(ballots) = count(*) THEN sum(ballots)::BIGINT END AS ballots,
           bool_or(is_cut OR is_lower_bound) AS is_cut,
           -- Where a ballot has several sheets, an export that shows no second one may give each ballot one row.
           bool_and(records IS NULL AND c.cards = ballots) AND EXISTS (FROM tt_calc.sheet_counters) AS may_be_ballots,
           arg_min(cite(file_id, nullif(c.line, 0), note := 'its records'), (preference, c.line)) AS export
    FROM tt_raw.cvr_counts c
    JOIN tt_calc.cvr_files USING (file_id)
    WHERE original IS NULL AND device_id IS NOT NULL
    GROUP BY key
), paired AS (
    SELECT coalesce(l.device_id, e.device_id) AS device_id, casts, cleared, file_id, line, export,
           CASE WHEN counts_sheets IS NOT false THEN sheets ELSE ballots END AS records,
           CASE WHEN records = casts THEN casts ELSE casts - cleared END AS held,
           CASE WHEN l.key IS NULL THEN 'no log'
                WHEN e.key IS NULL THEN CASE WHEN casts > 0 THEN 'no export' END
                WHEN records = held THEN 'agrees'
                WHEN records IS NULL OR CASE WHEN records > held THEN l.is_cut ELSE e.is_cut END THEN 'not checked'
                WHEN records < held AND counts_sheets AND may_be_ballots THEN 'not checked'
                ELSE 'differs' END AS status
    FROM logged l
    FULL JOIN exported e USING (key)
    QUALIFY bool_or(l.key = e.key) OVER ()
)
SELECT device_id, casts, held, records, status, file_id, line, export FROM paired WHERE status IS NOT NULL;

-- view tabulator_counts: One row for each tabulator that a log or the cast vote records name, where the two share some
--   id. Like is compared with like: sheets with records of sheets, and ballots with ballots.
-- .casts: Its `ballot_cast` events outside tests. NULL if the case has no log of it.
-- .held: Those since it was last set to zero, or all of them if the records have all.
-- .records: Its cast vote records. NULL if the case has none.
-- .status: `agrees` or `differs`, for `held` and `records`; `not checked` if the lower comes from a damaged file,
--   or the records may be of whole ballots; `no export`; or `no log`.
-- .file_id: Its log.
-- .export: Its records, as `cite` gives them.
CREATE OR REPLACE VIEW tabulator_counts AS FROM tt_calc.tabulator_counts;
