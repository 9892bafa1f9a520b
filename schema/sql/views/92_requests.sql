-- What the last audit leaves to be taken up with the vendor, and with the county.

-- view format_shortfalls: One row for each finding that comes from a vendor's format, which never records what
--   Requirement D asks. Any election on that equipment would give it, so it says nothing of this one.
-- .finding_id: The finding.
CREATE OR REPLACE VIEW format_shortfalls AS
SELECT id AS finding_id FROM tt_audit.findings WHERE of_format AND part_of IS NULL;

-- view voting_systems: One row for each voting system that the evidence shows the county to use.
-- .system: `unity` or `electionware` (both ES&S), `hart`, `dominion`, `clear-ballot`, `votingworks` or `gems`.
CREATE OR REPLACE VIEW voting_systems AS
WITH models AS (
    -- A standard's format can hold any vendor's log.
    SELECT DISTINCT lower(concat_ws(' ', manufacturer, model)) AS name FROM devices
), recognised AS (
    SELECT system FROM declarations
    UNION ALL
    SELECT CASE WHEN regexp_matches(name, 'ivotronic|\bunity') THEN 'unity'
                WHEN regexp_matches(name, 'electionware|ds[2489][05]0|expressvote') THEN 'electionware'
                WHEN regexp_matches(name, '^hart\b|verity') THEN 'hart'
                WHEN regexp_matches(name, '^dominion|imagecast') THEN 'dominion'
                WHEN regexp_matches(name, '^clear.?ballot') THEN 'clear-ballot'
                WHEN regexp_matches(name, '^votingworks') THEN 'votingworks'
           END
    FROM models
)
SELECT DISTINCT system FROM recognised WHERE system IS NOT NULL;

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
           NOT EXISTS (FROM tt_calc.voting_devices) AND NOT EXISTS (FROM sheet_counters) AS lacks_device_logs,
           NOT EXISTS (FROM tt_calc.tabulation_events) OR EXISTS (FROM tt_calc.replay_doubts) AS lacks_tabulation,
           NOT EXISTS (FROM tt_calc.result_sets WHERE gives_units AND is_whole AND is_final IS NOT false)
               AS lacks_results,
           NOT EXISTS (FROM tt_calc.cvr_files) AS lacks_records,
           NOT EXISTS (FROM tt_calc.check_ins) AS lacks_check_ins,
           EXISTS (FROM declarations WHERE system = 'unity' AND (
               holds_marks OR file_id IN (SELECT file_id FROM logs))) AS has_ivotronics
    FROM reconciliation_total
), kinds AS (
    -- `is_lacking` is NULL where only a skipped rule can tell. `awaited` matches the reasons of such rules.
    SELECT unnest([
        {record: 'results', is_lacking: lacks_results, ballots: all_ballots,
         awaited: '^no results( file could| by contest|$)|^the results give no (count of )?ballots'},
        {record: 'device logs', is_lacking: lacks_device_logs, ballots: all_ballots,
         awaited: '^no (event log|voting device|log (shows|names|gives|holds|of a kind)|event has a time)'},
        {record: 'tabulation log', is_lacking: lacks_tabulation, ballots: all_ballots,
         awaited: '^no tabulation log|^the tabulation log cannot be replayed'},
        {record: 'cast vote records', is_lacking: CASE WHEN has_ivotronics THEN false WHEN lacks_records THEN true END,
         ballots: all_ballots, awaited: '^no cast vote records|^the cast vote records'},
        {record: 'ballot images', is_lacking: has_ivotronics AND NOT EXISTS (FROM ballot_images),
         ballots: coalesce(logged, all_ballots), awaited: '^no ballot images'},
        {record: 'check-ins', is_lacking: lacks_check_ins, ballots: all_ballots, awaited: '^no count of voters'},
        {record: 'central count log', ballots: unlogged_uploads, awaited: NULL,
         is_lacking: unlogged_uploads > 0 AND NOT lacks_device_logs AND NOT EXISTS (FROM gems_batches)},
        {record: 'manual changes', ballots: 0, awaited: NULL,
         is_lacking: EXISTS (FROM tt_calc.reconciliation WHERE is_typed) AND NOT EXISTS (FROM manual_changes)},
        {record: 'inventory', is_lacking: NULL, ballots: 0, awaited: '^no inventory|add an inventory'},
        {record: 'clock readings', is_lacking: NULL, ballots: 0, awaited: 'clock_readings|^no clock reading'},
        {record: 'administrators', is_lacking: NULL, ballots: 0, awaited: '^no administrators'},
        {record: 'earlier results', is_lacking: NULL, ballots: 0, awaited: '^no election has two'},
        {record: 'definition', is_lacking: CASE WHEN 'gems' NOT IN (FROM voting_systems) THEN false END,
         ballots: 0, awaited: '^no definition'},
        {record: 'documentation', ballots: 0, awaited: '^no vendor''s documentation',
         is_lacking: CASE WHEN NOT EXISTS (FROM logs JOIN declarations USING (file_id) WHERE has_schema)
                          THEN false END}
    ], max_depth := 2)
    FROM holdings
), awaited_kinds AS (
    SELECT record, ballots, is_lacking, coalesce(list(id ORDER BY id) FILTER (id IS NOT NULL), []) AS rules
    FROM kinds
    LEFT JOIN rule_runs ON outcome = 'skipped' AND regexp_matches(reason, awaited)
    GROUP BY record, ballots, is_lacking
    HAVING coalesce(is_lacking, count(id) > 0)
), unchecked_places AS (
    SELECT lacks, coalesce(unit_name, unit_id) AS subject, unexplained
    FROM reconciliation WHERE unit_status = 'not checked'
    UNION ALL
    SELECT lacks, NULL, unexplained FROM unit_pool WHERE status = 'not checked'
    UNION ALL
    SELECT lacks, NULL, unexplained FROM reconciliation_total WHERE lacks IS NOT NULL
), gaps AS (
    SELECT CASE WHEN lacks LIKE '%central count%' THEN 'central count log'
                WHEN lacks LIKE '%tabulation log%' OR lacks IN (SELECT lacks FROM tt_calc.replay_doubts)
                THEN 'tabulation log'
                WHEN lacks LIKE '%inventory%' THEN 'inventory'
                WHEN lacks LIKE '%results%' THEN 'results'
                WHEN lacks LIKE '%typed in%' THEN 'manual changes'
                ELSE 'device logs'
           END AS record,
           subject, greatest(0, unexplained) AS ballots
    FROM unchecked_places
    WHERE lacks NOT LIKE '%inventory that places%' OR NOT (SELECT lacks_device_logs FROM holdings)
    UNION ALL
    SELECT 'device logs', 'device ' || device_id, 0 FROM tt_calc.lacking_logs ANTI JOIN sheet_counters USING (device_id)
    UNION ALL
    SELECT CASE status WHEN 'no log' THEN 'device logs' ELSE 'cast vote records' END, 'tabulator ' || device_id, 0
    FROM tt_calc.tabulator_counts
    WHERE status = 'no export' OR status = 'no log' AND device_id NOT IN (SELECT device_id FROM tt_calc.lacking_logs)
       -- One that counts only another group, such as mail ballots, is not among the devices whose logs these are.
       AND device_id IN (SELECT device_id FROM tt_raw.cvr_counts WHERE coalesce(counting_group, '') IN (
               SELECT coalesce(counting_group, '') FROM tt_raw.cvr_counts
               WHERE id_key(device_id) IN (SELECT id_key(device_id) FROM tt_calc.devices)))
    UNION ALL
    SELECT 'whole copies', path, 0 FROM files WHERE status IN ('partial', 'rejected')
    UNION ALL
    SELECT 'certificate', NULL, 0 FROM signatures WHERE status = 'unknown_key'
), gaps_by_record AS (
    SELECT record, least(sum(ballots), (SELECT not_checked FROM reconciliation_total))::BIGINT AS unchecked_ballots,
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

-- view stated_election: One row: which election the records say that they are of. The election file comes first, then
--   the results, the devices' logs and the cast vote records.
-- .name: Its name.
-- .county: Its county, or other jurisdiction.
CREATE OR REPLACE VIEW stated_election AS
WITH results AS (
    SELECT min(election) AS name, min(jurisdiction) AS county FROM result_sets WHERE is_latest AND election_number = 1
), logged AS (
    SELECT min(value) FILTER (name = 'election') AS name, min(value) FILTER (name = 'county') AS county
    FROM tt_calc.election_facts
)
SELECT coalesce(e.name, r.name, l.name, (SELECT arg_min(election, preference) FROM tt_calc.cvr_files)) AS name,
       coalesce(r.county, l.county) AS county
FROM election e, results r, logged l;
