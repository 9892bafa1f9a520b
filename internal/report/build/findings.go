package build

import "tallytrace/internal/report/model"

func loadFiles(l *loader, r *model.Report) map[int32]*model.File {
	r.Files = pointers(load[model.File](l, `SELECT file_id, path, sha256, bytes, format, records, status, is_binary,
			locator, coalesce(holds = 'marks', false) AS holds_marks, coalesce(holds = 'voters', false) AS is_poll_book,
			coalesce(holds = 'secrets', false) AS holds_secrets
		FROM files LEFT JOIN declarations USING (file_id) LEFT JOIN unquoted_files USING (file_id) ORDER BY rank`))
	files := map[int32]*model.File{}
	for _, f := range r.Files {
		files[f.FileID], f.Problems = f, []model.Problem{}
	}
	type problem struct {
		FileID int32
		model.Problem
	}
	for _, p := range load[problem](l, "SELECT file_id, line, kind, message FROM problems ORDER BY line, message") {
		if f := files[p.FileID]; f != nil {
			f.Problems = append(f.Problems, p.Problem)
		}
	}
	return files
}

func loadRules(l *loader, r *model.Report) map[string]*model.Rule {
	r.NotRun, r.Warnings = l.remarks("not_run"), l.remarks("warning")
	r.Rules = pointers(load[model.Rule](l, "SELECT * EXCLUDE (awaits) FROM rule_runs ORDER BY id"))
	rules := map[string]*model.Rule{}
	for _, rule := range r.Rules {
		rules[rule.ID], rule.Parameters = rule, map[string]string{}
	}
	type parameter struct{ Rule, Name, Value string }
	for _, p := range load[parameter](l, "SELECT rule, name, value "+
		"FROM rule_parameters SEMI JOIN rule_runs ON rule = id") {
		rules[p.Rule].Parameters[p.Name] = p.Value
	}
	return rules
}

func loadFindings(l *loader, r *model.Report) {
	files, rules := loadFiles(l, r), loadRules(l, r)
	r.Findings = pointers(load[model.Finding](l,
		"SELECT * EXCLUDE (position) FROM findings WHERE rule IN (SELECT id FROM rule_runs) ORDER BY position"))
	findings := map[string]*model.Finding{}
	for _, f := range r.Findings {
		findings[f.ID], f.Run, f.Evidence = f, rules[f.Rule], []*model.Evidence{}
	}
	for _, id := range load[string](l, "FROM format_shortfalls") {
		if f := findings[id]; f != nil {
			f.IsOfFormat = true
		}
	}
	type related struct {
		PartOf string
		model.Related
	}
	for _, other := range load[related](l, "SELECT * EXCLUDE (severity, ballots) FROM related_findings "+
		"ORDER BY rule, subject") {
		if f := findings[other.PartOf]; f != nil {
			f.Related = append(f.Related, other.Related)
		}
	}
	type citation struct {
		FindingID, Note string
		FileID          int32
		Line            *int
		Ordinal         int
	}
	for _, c := range load[citation](l, "SELECT finding_id, note, file_id, line, ordinal FROM tt_audit.evidence "+
		"ORDER BY finding_id, position") {
		if f, file := findings[c.FindingID], files[c.FileID]; f != nil && file != nil {
			f.Evidence = append(f.Evidence, &model.Evidence{
				Path: file.Path, SHA256: file.SHA256, Line: c.Line, Note: c.Note, File: file, Ordinal: c.Ordinal,
			})
		}
	}
}
