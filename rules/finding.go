package rules

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
)

// row is one row of a rule's query.
type row struct {
	Subject, Summary  string
	SubjectKind       string
	Severity          Severity
	Count, Ballots    record.Opt[int64]
	UnitID, ContestID string
	Evidence          []citation
	Touches           *[]span
	Bearing           Bearing
	AccountsFor       []reference
	OfFormat          bool
	citation
}

// citation is a place in a file.
type citation struct {
	FileID        int32
	Line, Ordinal record.Opt[int32]
	Note          string
}

// span is a range of ballots in a pool.
type span struct {
	Pool        string
	First, Last int64
}

// finding is a row of tt_audit.findings.
type finding struct {
	Position             int
	ID, Rule             string
	Severity             Severity
	SubjectKind, Subject string
	Summary              string
	Count                int64
	Ballots              record.Opt[int64]
	UnitID, ContestID    string
	EvidenceCount        int
	Explanation          string
	Bearing              Bearing
	PartOf               string // the id of the finding that accounts for it
	OfFormat             bool   // any election on that equipment would give it

	identity    identity
	members     []*finding // those of single files, which a model's finding stands for
	accountsFor []reference
	evidence    []citation
	touches     []span
}

func (*finding) Table() string { return "findings" }

// facts are what findings are completed from.
type facts struct {
	files map[int32]file
	units map[string]string // by device
}

type file struct {
	FileID int32
	Path   string
	Rank   int
	Model  string // of its first device, if it is a log
}

func readFacts(ctx context.Context, q duck.Querier) (*facts, error) {
	f := &facts{files: map[int32]file{}, units: map[string]string{}}
	type placement struct{ DeviceID, UnitID string }
	return f, cmp.Or(
		duck.Each(
			ctx,
			q,
			func(one file) error { f.files[one.FileID] = one; return nil },
			"SELECT file_id, path, rank, model FROM files LEFT JOIN "+
				"(SELECT file_id, arg_min(model_name, part) AS model FROM tt_calc.parts GROUP BY ALL) USING (file_id)",
		),
		duck.Each(
			ctx,
			q,
			func(p placement) error { f.units[p.DeviceID] = p.UnitID; return nil },
			"SELECT device_id, unit_id FROM devices UNION ALL SELECT device_id, unit_id "+
				"FROM inventory ANTI JOIN devices USING (device_id)",
		),
	)
}

// maxEvidence is how many places a finding keeps.
const maxEvidence = 20

func (f *facts) compare(a, b citation) int {
	return cmp.Or(cmp.Compare(f.files[a.FileID].Rank, f.files[b.FileID].Rank), cmp.Compare(a.Line.V, b.Line.V),
		cmp.Compare(a.Ordinal.V, b.Ordinal.V), cmp.Compare(a.Note, b.Note))
}

// complete checks a row, and fills in what its rule left out.
func (f *facts) complete(r *Rule, one *row) error {
	one.Evidence = slices.DeleteFunc(append(one.Evidence, one.citation), func(c citation) bool { return c.FileID == 0 })
	one.Severity, one.SubjectKind = cmp.Or(one.Severity, r.Severity), cmp.Or(one.SubjectKind, r.Subject)
	one.Bearing = cmp.Or(one.Bearing, r.Bearing)
	switch {
	case len(one.Evidence) == 0 ||
		slices.ContainsFunc(one.Evidence, func(c citation) bool { return f.files[c.FileID].FileID == 0 }):
		return fmt.Errorf("the finding on %s cites no file of the case", text.Quote(one.Subject))
	case one.Summary == "":
		return fmt.Errorf(
			"the finding on %s has a NULL summary; use coalesce or concat for values that may be NULL",
			text.Quote(one.Subject),
		)
	case one.Severity.Rank() < 0:
		return fmt.Errorf("%s is not a severity", text.Quote(string(one.Severity)))
	case !one.Bearing.valid():
		return fmt.Errorf("%s is not a bearing", text.Quote(string(one.Bearing)))
	case !slices.Contains(subjectKinds, one.SubjectKind):
		return fmt.Errorf("%s is not a subject_kind", text.Quote(one.SubjectKind))
	case one.Subject == "": // such as a device whose id is unknown
		one.SubjectKind, one.Subject = "file", f.files[one.Evidence[0].FileID].Path
	case one.SubjectKind == "device":
		one.UnitID = cmp.Or(one.UnitID, f.units[one.Subject])
	case one.SubjectKind == "unit":
		one.UnitID = cmp.Or(one.UnitID, one.Subject)
	case one.SubjectKind == "contest":
		one.ContestID = cmp.Or(one.ContestID, one.Subject)
	}
	return nil
}

// merge makes one finding of each subject's rows. The gravest and earliest row speaks for them.
func (f *facts) merge(r *Rule, rows []row) ([]*finding, error) {
	for i := range rows {
		if err := f.complete(r, &rows[i]); err != nil {
			return nil, err
		}
	}
	slices.SortFunc(rows, func(a, b row) int {
		return cmp.Or(
			cmp.Compare(a.SubjectKind, b.SubjectKind),
			cmp.Compare(a.Subject, b.Subject),
			b.Severity.Rank()-a.Severity.Rank(),
			f.compare(
				a.Evidence[0],
				b.Evidence[0],
			),
			cmp.Compare(a.Summary, b.Summary),
			cmp.Compare(b.Ballots.V, a.Ballots.V),
		)
	})
	var findings []*finding
	for len(rows) > 0 {
		n := 1
		for n < len(rows) && rows[n].Subject == rows[0].Subject && rows[n].SubjectKind == rows[0].SubjectKind {
			n++
		}
		findings, rows = append(findings, newFinding(r, rows[:n])), rows[n:]
	}
	return f.byModel(findings), nil
}

func newFinding(r *Rule, rows []row) *finding {
	first := rows[0]
	found := &finding{
		Rule:        r.ID,
		Severity:    first.Severity,
		SubjectKind: first.SubjectKind,
		Subject:     first.Subject,
		Summary: text.Clip(
			first.Summary,
			1000,
		),
		UnitID:    first.UnitID,
		ContestID: first.ContestID,
		Bearing:   first.Bearing,
		OfFormat:  first.OfFormat,
	}
	if len(rows) > 1 {
		found.Summary = fmt.Sprintf(
			"%s (and %s more like it).",
			strings.TrimSuffix(found.Summary, "."),
			text.Number(len(rows)-1),
		)
	}
	seen := map[citation]bool{}
	for _, one := range rows {
		if found.Count += one.Count.V; !one.Count.Valid {
			found.Count++
		}
		found.accountsFor = append(found.accountsFor, one.AccountsFor...)
		if one.Ballots.Valid {
			found.Ballots = record.Some(max(found.Ballots.V, one.Ballots.V))
		}
		if one.Touches != nil {
			found.touches = append(found.touches, *one.Touches...)
		} else if one.Ballots.V > 0 {
			found.touches = append(found.touches, span{one.SubjectKind + ":" + one.Subject, 1, one.Ballots.V})
		}
		for _, c := range one.Evidence {
			if !seen[c] && len(found.evidence) < maxEvidence {
				found.evidence = append(found.evidence, c)
			}
			seen[c] = true
		}
	}
	found.EvidenceCount = len(seen)
	if found.touches = union(found.touches); len(rows) > 1 {
		var touched int64
		for _, s := range found.touches {
			touched += s.Last - s.First + 1
		}
		found.Ballots.V = max(found.Ballots.V, touched)
	}
	return found
}

// union returns ranges that do not overlap and hold the same ballots.
func union(spans []span) []span {
	for i := range spans {
		spans[i].First = max(1, spans[i].First) // ballots count from 1, and NULL bounds, which hold none, arrive as 0
	}
	slices.SortFunc(
		spans,
		func(a, b span) int { return cmp.Or(cmp.Compare(a.Pool, b.Pool), cmp.Compare(a.First, b.First)) },
	)
	var merged []span
	for _, s := range spans {
		if last := len(merged) - 1; s.Pool == "" || s.Last < s.First {
			continue
		} else if last >= 0 && merged[last].Pool == s.Pool && s.First <= merged[last].Last+1 {
			merged[last].Last = max(merged[last].Last, s.Last)
		} else {
			merged = append(merged, s)
		}
	}
	return merged
}
