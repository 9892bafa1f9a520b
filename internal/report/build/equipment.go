package build

import "tallytrace/internal/report/model"

func loadEquipment(l *loader, r *model.Report) {
	for _, e := range load[model.Equipment](l, `SELECT
			(SELECT string_agg(DISTINCT format, ', ' ORDER BY format) FROM files WHERE is_unproven) AS unproven,
			(SELECT string_agg(DISTINCT guessed_opening, ' ' ORDER BY guessed_opening)
				FROM declarations JOIN log_parts USING (file_id)
				SEMI JOIN (FROM unknown_wordings WHERE is_guessed) USING (device_id)) AS guessed_opening,
			(SELECT sum(sheets) FROM sheet_counters) AS sheets,
			(SELECT min(ground) FROM sheet_counters) AS sheets_ground,
			sum(casts) FILTER (is_surely_marker) AS marker_casts,
			sum(casts) FILTER (NOT is_surely_marker AND NOT is_added) AS undecided_casts,
			sum(casts) FILTER (is_added) AS assumed_casts,
			(SELECT sum(ballots) FROM devices WHERE equipment_family(type) LIKE 'scan%') AS scanned_ballots,
			string_agg(DISTINCT model, ', ' ORDER BY model) FILTER (NOT is_surely_marker) AS undecided_models
		FROM ballot_markers`) {
		r.Equipment = e
	}
	r.Tabulators = load[model.Tabulator](l, `SELECT device_id, casts, held, records, status
		FROM tabulator_counts ORDER BY natural_order(device_id), device_id`)
	r.Coverage = load[model.Coverage](l, "FROM rule_coverage ORDER BY ALL")
	r.Models = loadIf[model.Model](
		l,
		l.has.Logs,
		`SELECT model_name AS model, count(DISTINCT u.device_key) AS devices, sum(events) AS events,
			coalesce(sum(events) FILTER (is_known), 0) AS known
		FROM tt_calc.usage u JOIN tt_calc.parts USING (file_id, part)
		WHERE NOT is_derived_log(file_id) GROUP BY model_name ORDER BY devices DESC, model_name`,
	)
}
