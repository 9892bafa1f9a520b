package build

import (
	"time"

	"tallytrace/internal/evidence/secrecy"
	"tallytrace/internal/report/model"
)

func loadTotals(l *loader, r *model.Report) {
	type totals struct {
		model.Summary
		Name, County    string
		Devices, Events int64
	}
	for _, t := range load[totals](l, `SELECT reported, logged, unlogged_uploads, unexplained, not_checked,
			check_ins, tabulated, cvr_ballots, (SELECT count(*) FROM devices) AS devices,
			(SELECT coalesce(sum(events), 0) FROM event_kinds) - (SELECT count(*) FROM event_copies) AS events,
			name, county
		FROM reconciliation_total, stated_election`) {
		r.County = t.County
		r.Summary, r.Election, r.Devices, r.Events = t.Summary, t.Name, t.Devices, t.Events
	}
	for _, day := range load[time.Time](l, "SELECT day FROM election_day WHERE is_clear AND day IS NOT NULL") {
		r.Day = day
	}
	r.OtherElections = append([]model.OtherElection{}, load[model.OtherElection](l, `
		SELECT path, 'results' AS kind, day::VARCHAR AS date, logs_day::VARCHAR AS case_date, is_from_name,
			CASE WHEN logs_county IS NOT NULL THEN jurisdiction END AS county, logs_county AS case_county
		FROM tt_calc.other_results JOIN tt_calc.result_sets USING (file_id) JOIN files USING (file_id)
		UNION ALL
		SELECT path, 'log', day::VARCHAR, main_day::VARCHAR, false, NULL, NULL
		FROM tt_calc.other_logs JOIN files USING (file_id)
		ORDER BY kind DESC, date, county, path`)...)
	loadUnits(l, r)
	for _, p := range load[model.Pool](l, `SELECT subject, unit_names, unit_ids, devices, reported, accounted,
		unexplained, status
		FROM unit_pool`) {
		r.Pool = &p
	}
	r.Inferences = load[model.Inference](l, `SELECT kind, subject, value, ground, path, line
		FROM inferences LEFT JOIN files USING (file_id)
		ORDER BY subject <> 'election', kind = 'polls close', kind, natural_order(subject), subject`)
	for _, b := range load[model.Balance](l, "SELECT * EXCLUDE (untraced) FROM balance") {
		r.Balance = b
	}
	r.Trace = load[model.Step](l, "SELECT * EXCLUDE (position, file_id, line) FROM count_trace ORDER BY position")
	r.Batches = loadIf[model.Batch](l, l.has.Batches,
		"SELECT batch, connection, accepted, rejected, state, reason FROM gems_batches ORDER BY batch_id")
	r.Inferred = loadIf[model.Inferred](l, l.has.Logs, `SELECT concat_ws(' ', manufacturer, model) AS model, event_id,
			min(coalesce(documented, description)) AS description, attempted AS meaning, sum(events) AS events
		FROM `+secrecy.EventKinds()+`
		JOIN (SELECT file_id, part, manufacturer, model FROM log_parts) USING (file_id, part)
		WHERE meaning_source = 'inferred' GROUP BY ALL ORDER BY ALL`)
}

func loadUnits(l *loader, r *model.Report) {
	r.Reconciliation = pointers(load[model.Unit](l, `SELECT unit_id, unit_name, logged, unlogged_uploads, reported,
			unexplained, matched_by, unit_status AS status, lacks, accounted, check_ins, tabulated, cvr_ballots
		FROM reconciliation ORDER BY try_cast(unit_id AS BIGINT), unit_id, line, unit_name`))
}
