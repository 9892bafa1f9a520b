package report

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"time"

	"golang.org/x/sync/errgroup"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/base/version"
	"tallytrace/schema"
)

// loader reads a case, and keeps the first error.
type loader struct {
	ctx   context.Context
	q     duck.Querier
	err   error
	files map[int32]*File
}

func load[T any](l *loader, query string, args ...any) []T {
	if l.err != nil {
		return nil
	}
	rows, err := duck.Query[T](l.ctx, l.q, query, args...)
	l.err = err
	return rows
}

func pointers[T any](values []T) []*T {
	all := make([]*T, len(values))
	for i := range values {
		all[i] = &values[i]
	}
	return all
}

// ErrNoAudit means that the case's present evidence has not been audited.
var ErrNoAudit = errors.New("the case has no audit of its present evidence; run `tallytrace audit --db` on it first")

// Build reads a case's last audit. It loads only what the formats that it will be written in need.
func Build(ctx context.Context, c *schema.Case, formats ...Format) (*Report, error) {
	l := &loader{ctx: ctx, q: c.DB()}
	r := &Report{FormatVersion: 1, Generator: "tallytrace " + version.Number}
	var evidence []clauseEvidence
	var group errgroup.Group // each part fills fields of its own
	group.SetLimit(c.Threads())
	group.Go(func() error { r.loadFindings(l); return l.err })
	for _, part := range []func(*loader){
		func(l *loader) { evidence = load[clauseEvidence](l, "FROM clause_evidence") },
		r.loadResults, r.loadTotals, r.loadRequests, r.loadEquipment,
	} {
		group.Go(func() error {
			own := &loader{ctx: ctx, q: c.DB()}
			part(own)
			return own.err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	} else if len(r.Rules) == 0 && len(r.NotRun) == 0 {
		return nil, ErrNoAudit
	}
	r.learnNames()
	r.Clauses = r.verdicts(evidence)
	if r.mark(l); l.err != nil {
		return nil, l.err
	}
	r.summarise()
	quoted := false
	for _, f := range formats {
		if f != Table && !quoted {
			quoted = true
			r.loadProvenance(l)
			l.quote(r.Findings)
		}
		if f == HTML && r.charts == nil {
			r.charts = loadCharts(l, r)
		}
	}
	return r, l.err
}

func (r *Report) remarks(l *loader, kind string) []string {
	return load[string](l, "SELECT text FROM tt_audit.remarks WHERE kind = ? ORDER BY position", kind)
}

func (r *Report) loadFindings(l *loader) {
	r.Files = pointers(
		load[File](
			l,
			`SELECT file_id, path, sha256, bytes, format, records, status, is_binary,
			holds_marks OR file_id IN (SELECT file_id FROM cvr_exports) AS holds_marks, locator
		FROM files LEFT JOIN declarations USING (file_id) ORDER BY rank`,
		),
	)
	l.files = map[int32]*File{}
	for _, f := range r.Files {
		l.files[f.FileID], f.Problems = f, []Problem{}
	}
	for _, id := range load[int32](l, `SELECT file_id FROM log_parts WHERE type IN ('electronic-poll-book', 'epollbook')
		UNION SELECT file_id FROM event_kinds WHERE attempted IN ('check_in', 'check_in_cancelled')`) {
		l.files[id].isPollBook = true
	}
	type problem struct {
		FileID int32
		Problem
	}
	for _, p := range load[problem](l, "SELECT file_id, line, kind, message FROM problems ORDER BY line, message") {
		if f := l.files[p.FileID]; f != nil {
			f.Problems = append(f.Problems, p.Problem)
		}
	}
	r.NotRun, r.Warnings = r.remarks(l, "not_run"), r.remarks(l, "warning")
	r.Rules = pointers(load[Rule](l, "SELECT * EXCLUDE (awaits) FROM rule_runs ORDER BY id"))
	rules := map[string]*Rule{}
	for _, rule := range r.Rules {
		rules[rule.ID], rule.Parameters = rule, map[string]string{}
	}
	type parameter struct{ Rule, Name, Value string }
	for _, p := range load[parameter](l, "SELECT rule, name, value "+
		"FROM rule_parameters SEMI JOIN rule_runs ON rule = id") {
		rules[p.Rule].Parameters[p.Name] = p.Value
	}
	r.Findings = pointers(
		load[Finding](
			l,
			"SELECT * EXCLUDE (position) FROM findings WHERE rule IN (SELECT id FROM rule_runs) ORDER BY position",
		),
	)
	findings := map[string]*Finding{}
	for _, f := range r.Findings {
		findings[f.ID], f.rule, f.Evidence = f, rules[f.Rule], []*Evidence{}
	}
	for _, id := range load[string](l, "FROM format_shortfalls") {
		if f := findings[id]; f != nil {
			f.isOfFormat = true
		}
	}
	type related struct {
		PartOf string
		Related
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
		if f, file := findings[c.FindingID], l.files[c.FileID]; f != nil && file != nil {
			f.Evidence = append(
				f.Evidence,
				&Evidence{
					Path:    file.Path,
					SHA256:  file.SHA256,
					Line:    c.Line,
					Note:    c.Note,
					file:    file,
					ordinal: c.Ordinal,
				},
			)
			file.secret = file.secret || f.rule.HideEvidence
		}
	}
}

func (r *Report) loadTotals(l *loader) {
	type totals struct {
		Summary
		Name, County    string
		IsGiven         bool
		Devices, Events int64
	}
	for _, t := range load[totals](l, `SELECT reported, logged, unlogged_uploads, unexplained, not_checked,
			check_ins, tabulated, cvr_ballots,
			ballots_in_question, ballots_affected, (SELECT count(*) FROM devices) AS devices,
			(SELECT coalesce(sum(events), 0) FROM event_kinds) - (SELECT count(*) FROM event_copies) AS events,
			name, county, (SELECT name IS NOT NULL FROM election) AS is_given
		FROM reconciliation_total, stakes, stated_election`) {
		r.County, r.isNamedByAuditor = t.County, t.IsGiven
		r.Summary, r.Election, r.devices, r.events = t.Summary, t.Name, t.Devices, t.Events
	}
	for _, day := range load[time.Time](l, "SELECT day FROM election_day WHERE is_clear AND day IS NOT NULL") {
		r.day = day
	}
	r.loadUnits(l)
	for _, p := range load[Pool](l, `SELECT subject, unit_names, unit_ids, devices, reported, accounted,
		unexplained, status
		FROM unit_pool`) {
		r.Pool = &p
	}
	r.Inferences = load[Inference](l, `SELECT kind, subject, value, ground, path, line
		FROM inferences LEFT JOIN files USING (file_id)
		ORDER BY subject <> 'election', kind = 'polls close', kind, natural_order(subject), subject`)
	for _, b := range load[balance](l, "SELECT * EXCLUDE (untraced) FROM balance") {
		r.balance = b
	}
	r.Trace = load[Step](l, "SELECT * EXCLUDE (position, file_id, line) FROM count_trace ORDER BY position")
	for i, s := range r.Trace {
		if s.ComparedWith == "logs together" && r.Summary.NotChecked+r.balance.Awaited > 0 {
			r.Trace[i].proviso = ", but for the ballots that could not be checked"
		}
	}
	r.Batches = load[Batch](
		l,
		"SELECT batch, connection, accepted, rejected, state, reason FROM gems_batches ORDER BY batch_id",
	)
	r.Inferred = load[Inferred](
		l,
		`SELECT concat_ws(' ', manufacturer, model) AS model, event_id, min(coalesce(documented,
			description)) AS description,
			attempted AS meaning, sum(events) AS events
		FROM event_kinds JOIN (SELECT file_id, part, manufacturer, model FROM log_parts) USING (file_id, part)
		WHERE meaning_source = 'inferred' GROUP BY ALL ORDER BY ALL`,
	)
}

func (r *Report) loadUnits(l *loader) {
	r.Reconciliation = pointers(load[Unit](l, `SELECT unit_id, unit_name, logged, unlogged_uploads, reported,
			unexplained, matched_by, unit_status AS status, lacks, accounted, check_ins, tabulated, cvr_ballots
		FROM reconciliation ORDER BY try_cast(unit_id AS BIGINT), unit_id, line, unit_name`))
}

func (r *Report) loadResults(l *loader) {
	r.ResultSets = load[ResultSet](
		l,
		`SELECT result_id, path, election, election_number, show_time(clock) AS as_of, ballots_cast, is_latest,
			is_whole, passed_over_because, figures_compared, figures_lower, figures_higher
		FROM result_sets JOIN files USING (file_id) LEFT JOIN result_comparisons USING (result_id) ORDER BY result_id`,
	)
	r.Results = pointers(load[Contest](l, `
		WITH choices AS (
			SELECT result_id, contest_id, list({'choice': choice, 'party': party, 'votes': votes}
			ORDER BY votes DESC, line, choice_id) AS choices
			FROM choice_totals WHERE result_id IN (SELECT result_id FROM result_sets WHERE is_latest) GROUP BY ALL)
		SELECT result_id, contest_id, coalesce(contest, 'Choices of no known contest') AS contest, vote_for,
		ballots, margin, coalesce(choices, []) AS choices,
			contest_subject(contest_id, election_number) AS subject, election_number = 1 AS is_main,
			true_margin, ballots_in_question, is_within_reach, NOT is_whole AS is_incomplete
		FROM contest_totals c FULL JOIN choices USING (result_id, contest_id) JOIN result_sets USING (result_id)
		LEFT JOIN (SELECT * EXCLUDE (contest, margin) FROM contest_stakes) USING (result_id, contest_id)
		WHERE is_latest ORDER BY result_id, c.line, contest_id`))
}

// loadProvenance works out the commands that give this report again. Paths of this machine are left out.
func (r *Report) loadProvenance(l *loader) {
	words := []string{"tallytrace", "audit", "EVIDENCE", "--db", "CASE"}
	var settings struct{ Flags []string }
	for _, stored := range load[string](l, "SELECT settings FROM tt_raw.meta WHERE settings IS NOT NULL") {
		l.err = cmp.Or(l.err, json.Unmarshal([]byte(stored), &settings))
	}
	type steering struct{ Role, Path string }
	for _, s := range load[steering](l, `SELECT role, path FROM tt_calc.files
			WHERE role IN ('log-format', 'trust') OR role = 'election' AND path <> 'election.yaml' ORDER BY rank`) {
		words = append(words, "--"+s.Role, s.Path)
	}
	words = append(words, settings.Flags...)
	for _, pack := range r.remarks(l, "pack") {
		words = append(words, "--pack", pack)
	}
	for i, word := range words {
		if strings.Trim(strings.ToLower(word), "abcdefghijklmnopqrstuvwxyz0123456789-_./") != "" {
			words[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	r.Commands = []string{strings.Join(words, " "), "tallytrace report --db CASE --output OUTPUT"}
}

// commands gives this rendering again.
func (r *Report) commands() []string {
	commands := slices.Clone(r.Commands)
	if r.All {
		commands[len(commands)-1] += " --all"
	}
	return commands
}

func (r *Report) sayMaking() string {
	said := "Made by " + r.Generator + ". " + reproduceNote
	if !r.All {
		said += " This is the short form. With --all it prints every finding with its evidence, every precinct and " +
			"contest, and each file's SHA-256."
	}
	return said
}
