-- The cast vote records hold more or fewer ballots than another source. They are compared at the finest level that the
-- two share, and a difference is told once.
WITH records AS MATERIALIZED (
    FROM count_trace WHERE step = 'cast vote records'
), exported_batches AS MATERIALIZED (
    SELECT device_id, batch, sum(ballots) AS ballots, arg_min(cite(file_id, line, note := 'its records'), line) AS cited
    FROM cvr_counts
    GROUP BY device_id, batch
), loaded_batches AS MATERIALIZED (
    SELECT batch_device AS device_id, batch_name AS batch, sum(ballots) AS ballots,
           arg_max(cite(file_id, line, ordinal, 'its load'), step) AS cited
    FROM uploads
    WHERE meaning = 'results_received' AND (SELECT tabulated IS NOT NULL FROM reconciliation_total)
    GROUP BY ALL
), batch_pairs AS MATERIALIZED (
    SELECT concat_ws('/', coalesce(e.device_id, l.device_id), coalesce(e.batch, l.batch)) AS subject,
           e.ballots AS exported, l.ballots AS other, [e.cited, l.cited] AS evidence
    FROM exported_batches e
    FULL JOIN loaded_batches l ON id_key(e.batch) = id_key(l.batch) AND coalesce(e.device_id = l.device_id, true)
), logged_devices AS MATERIALIZED (
    SELECT device_id AS subject, records AS exported, held AS other,
           [export, cite(t.file_id, t.line, note := 'its log')] AS evidence
    FROM tabulator_counts t
    JOIN devices d USING (device_id)
    WHERE status IN ('agrees', 'differs')
      -- Where the records side with the results against the logs, reconcile.unit-total tells it.
      AND NOT EXISTS (
          FROM reconciliation r WHERE r.unit_id = d.unit_id AND unit_status = 'differs' AND cvr_ballots = reported)
), levels AS (
    SELECT 1 AS fineness, 'batch' AS subject_kind, 'the tabulation log' AS source, *
    FROM batch_pairs
    WHERE (SELECT 2 * count(exported + other) >= count(exported) AND count(DISTINCT subject) = count(*)
           FROM batch_pairs)
    UNION ALL
    SELECT 2, 'device', 'its log', * FROM logged_devices
    UNION ALL
    SELECT 3, 'unit', 'the results', coalesce(unit_id, unit_name), cvr_ballots, reported,
           [(SELECT cite(file_id, line, note := 'the records') FROM records),
            cite(file_id, line, note := 'the reported total')]
    FROM reconciliation
    WHERE cvr_ballots IS NOT NULL AND reported IS NOT NULL
    UNION ALL
    SELECT 4, 'case', 'the ' || other.step, 'case', records.ballots, other.ballots,
           [cite(records.file_id, records.line, note := 'the records'), cite(other.file_id, other.line)]
    FROM records, count_trace other
    WHERE other.position IN (2, 3, 5) AND other.short_because IS NULL
    QUALIFY row_number() OVER (ORDER BY records.ballots = other.ballots, other.position <> 3, other.position DESC) = 1
), differences AS MATERIALIZED (
    SELECT *, coalesce(exported, 0) - coalesce(other, 0) AS difference FROM levels WHERE difference <> 0
), extent AS (
    -- An export may be filtered, or be some files of many. One that lacks over a tenth of the ballots is plainly so.
    -- It is still whole for each tabulator that it has, unless most of those are short.
    SELECT min(short_because) AS short_because, coalesce(10 * min(ballots) < 9 * (
               SELECT coalesce(max(ballots) FILTER (position IN (3, 5)), max(ballots)) FROM count_trace), false)
               AS is_part,
           (SELECT 2 * count(*) FILTER (exported < other) <= count(*) FROM logged_devices) AS has_whole_devices
    FROM records
), judged AS (
    SELECT *, subject_kind = 'device' AND has_whole_devices AS is_whole, is_part AND NOT is_whole AS is_sample,
           CASE WHEN NOT is_whole THEN short_because END AS doubt,
           subject_kind = 'device' AND subject IN (SELECT device_id FROM sheet_counters) AS is_of_sheets
    FROM differences, extent
), told AS (
    -- A count that may be short is not blamed for what it lacks: that is one remark on the case.
    FROM judged
    WHERE difference > 0 OR subject_kind = 'case' OR doubt IS NULL AND NOT is_sample
    QUALIFY fineness = min(fineness) OVER ()
         OR subject_kind = 'case' AND difference <> sum(difference) FILTER (fineness = (
                SELECT min(fineness) FROM differences)) OVER ()
        AND difference IS DISTINCT FROM (
                SELECT sum(cvr_ballots - tabulated) FROM reconciliation WHERE cvr_ballots <> reported)
)
SELECT subject, subject_kind, evidence, abs(difference) AS ballots,
       CASE WHEN difference < 0 AND (doubt IS NOT NULL OR is_sample) THEN 'info'
            WHEN NOT is_of_sheets AND EXISTS (FROM cvr_exports WHERE ballot_basis = 'estimated' AND same_as IS NULL)
            THEN 'low'
            WHEN difference < 0 THEN 'medium'
       END AS severity,
       concat(CASE WHEN is_of_sheets
                   THEN format('It has {}, and its log {}', counted(exported, 'cast vote record'),
                               counted(other, 'cast'))
                   ELSE format('The cast vote records hold {}, and {} {}', counted(coalesce(exported, 0), 'ballot'),
                               source, thousands(coalesce(other, 0))) END,
              '; ' || coalesce(doubt, CASE WHEN is_sample THEN 'the export seems to be only a part' END), '.')
           AS summary,
       -- The same ballots may be counted again at another step.
       CASE WHEN subject_kind <> 'unit' THEN [ballot_span('step:' || subject, 1, abs(difference))]
            ELSE [ballot_span('unit:' || subject, 1, abs(difference))] END AS touches,
       CASE WHEN difference < 0 THEN [finding_of('reconcile.cvr-votes', 'case')] END AS accounts_for
FROM told
