package build

import "tallytrace/internal/report/model"

func loadAnswers(l *loader, r *model.Report) {
	for _, d := range load[model.Decisions](l, "FROM answers") {
		r.Decisions = d
	}
}

func loadClauses(l *loader, r *model.Report) {
	r.ClauseVerdicts = load[model.ClauseVerdict](l, "FROM clause_verdicts")
}

func loadRequests(l *loader, r *model.Report) {
	r.Systems = load[string](l, "FROM voting_systems ORDER BY system")
	r.RecordNames = map[string][]string{}
	for _, n := range load[struct{ Record, Name string }](l,
		"SELECT DISTINCT record, name FROM tt_raw.record_names ORDER BY ALL") {
		r.RecordNames[n.Record] = append(r.RecordNames[n.Record], n.Name)
	}
	r.Requests = load[model.Request](l, "SELECT * EXCLUDE (position) FROM record_requests ORDER BY position")
}
