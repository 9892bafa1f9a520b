package report

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"slices"

	"tallytrace/internal/base/text"
)

//go:embed html
var assets embed.FS

// How much the page holds, so that it stays under 10 MB and opens at once.
const (
	detailedFindings = 1000
	quotedEvidence   = 6
	maxRows          = 3000
	maxFiles         = 10_000
	maxCell          = 1500
)

// htmlPage is what the template sees.
type htmlPage struct {
	*Report
	Title        string
	Style        template.CSS
	Script       template.JS
	Policy       string
	ClauseTable  *table
	Shown        []htmlFinding
	FindingsLeft int
	RuleIDs      []string
	Severities   []string
	Tables       []*table
	Charts       *charts
	Reproduce    string
}

type htmlFinding struct {
	*Finding
	About      *Rule
	Quoted     []htmlEvidence
	PlacesLeft int
}

type htmlEvidence struct {
	*Evidence
	Where string
}

func (r *Report) writeHTML(w io.Writer) error {
	style, _ := assets.ReadFile("html/report.css") // embedded files cannot fail to be read
	script, _ := assets.ReadFile("html/report.js")
	digest := sha256.Sum256(script)
	p := &htmlPage{
		Report:      r,
		Title:       r.title(),
		Style:       template.CSS(style),
		Script:      template.JS(script),
		ClauseTable: r.clausesTable(),
		Policy: "default-src 'none'; img-src data:; style-src 'unsafe-inline'; " +
			"script-src 'sha256-" + base64.StdEncoding.EncodeToString(
			digest[:],
		) + "'",
		Severities: severities,
		Tables:     r.laterTables(),
		Charts:     r.charts,
		Reproduce:  reproduceNote,
	}
	linked, room := map[string]bool{}, 4<<20
	for _, f := range r.Findings[:min(len(r.Findings), detailedFindings)] {
		shown := htmlFinding{Finding: f, About: f.rule}
		for i, e := range f.Evidence[:min(len(f.Evidence), quotedEvidence)] {
			if room -= len(e.Text) + 300; room > 0 || i == 0 {
				shown.Quoted = append(shown.Quoted, htmlEvidence{e, e.where()})
			}
		}
		shown.PlacesLeft = f.EvidenceCount - len(shown.Quoted)
		p.Shown, p.RuleIDs, linked[f.ID] = append(p.Shown, shown), append(p.RuleIDs, f.Rule), true
	}
	p.FindingsLeft = len(r.Findings) - len(p.Shown)
	slices.Sort(p.RuleIDs)
	p.RuleIDs = slices.Compact(p.RuleIDs)
	for _, t := range p.Tables {
		most := maxRows
		if t.ID == "inputs" {
			most = maxFiles
		}
		flagged := func(i int) int {
			return btoi(slices.ContainsFunc(t.Rows[i], func(c cell) bool { return c.Flagged }))
		}
		if left := t.keep(most, func(a, b int) int { return flagged(b) - flagged(a) }); left > 0 {
			t.Note += fmt.Sprintf(
				" %s are left out of this page; the XLSX and JSON reports have all.",
				text.Count(left, "row"),
			)
		}
	}
	page, err := template.New("report.html").Funcs(template.FuncMap{
		"text":   func(s string) string { return text.Clip(text.Printable(s), maxCell) },
		"lines":  text.PrintableLines,
		"number": text.Number[int64],
		"count":  text.Number[int],
		"linked": func(id string) bool { return linked[id] },
	}).ParseFS(assets, "html/*.html")
	if err != nil {
		return err
	}
	return page.Execute(w, p)
}

// Accounted returns the ballots that the logs account for, or nil if there are no logs of ballots.
func (p *htmlPage) Accounted() *int64 { return p.balance.Accounted }
