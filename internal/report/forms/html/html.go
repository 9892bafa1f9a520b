// Package html writes a report as one page that needs no other file.
package html

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"slices"

	"tallytrace/internal/base/text"
	"tallytrace/internal/report/forms/html/chart"
	"tallytrace/internal/report/model"
)

//go:embed report.html report.css report.js
var assets embed.FS

// How much the page holds unless it is to hold all, so that it opens at once. Every finding is there regardless,
// with its first place quoted.
const (
	quotedEvidence = 6
	quotedBytes    = 4 << 20
	maxRows        = 10_000
)

// page is what the template sees.
type page struct {
	*model.Report
	Title      string
	Style      template.CSS
	Script     template.JS
	Policy     string
	Answers    []model.Answer
	Cautions   []string
	Steps      []model.StepBox
	Tally      string
	Affected   string
	OfElection []entry
	OfFormat   []entry
	RuleList   []*model.Rule
	Severities []string
	Sections   []*model.Section
	Charts     *chart.Charts
	Terms      []model.Term
	Making     string
	Reproduce  []string
}

type entry struct {
	*model.Entry
	Worst, Rest []finding
	Others      string
}

type finding struct {
	*model.Finding
	About      string
	Account    string
	Others     []string
	Quoted     []evidence
	PlacesLeft int
}

type evidence struct {
	*model.Evidence
	Where, Place string
}

// Write writes the page.
func Write(w io.Writer, r *model.Report) error {
	style, _ := assets.ReadFile("report.css") // embedded files cannot fail to be read
	script, _ := assets.ReadFile("report.js")
	digest := sha256.Sum256(script)
	p := &page{
		Report: r,
		Title:  r.Title(),
		Style:  template.CSS(style),
		Script: template.JS(script),
		Policy: "default-src 'none'; img-src data:; style-src 'unsafe-inline'; " +
			"script-src 'sha256-" + base64.StdEncoding.EncodeToString(digest[:]) + "'",
		Answers:    r.Answers(),
		Cautions:   r.Cautions(),
		Steps:      r.StepBoxes(),
		Tally:      r.SayFindings(),
		Affected:   r.SayAffected(),
		Severities: model.Severities,
		Sections:   r.Sections(),
		Charts:     chart.Draw(r),
		Terms:      model.Terms,
		Making:     r.SayMaking(),
		Reproduce:  r.Reproduction(),
	}
	ofElection, ofFormat := r.Entries()
	room := quotedBytes
	p.OfElection, p.OfFormat = p.describe(ofElection, &room), p.describe(ofFormat, &room)
	for _, s := range p.Sections {
		for _, t := range s.Full {
			if !r.All && len(t.Rows) > maxRows {
				t.Note += fmt.Sprintf(" %s are left out of this page; --all has them.",
					text.Count(len(t.Rows)-maxRows, "row"))
				t.Rows = t.Rows[:maxRows]
			}
		}
	}
	layout, err := template.New("report.html").Funcs(template.FuncMap{
		"text":        text.Printable,
		"lines":       text.PrintableLines,
		"number":      text.Number[int64],
		"count":       text.Number[int],
		"all":         func() bool { return r.All },
		"formatTitle": func() string { return model.FormatTitle },
		"formatNote":  r.SayOfFormat,
	}).ParseFS(assets, "report.html")
	if err != nil {
		return err
	}
	if _, err := layout.New("charts").Parse(chart.Templates); err != nil {
		return err
	}
	return layout.Execute(w, p)
}

// describe prepares entries for the page. room is how many more bytes of evidence may be quoted.
func (p *page) describe(entries []*model.Entry, room *int) (described []entry) {
	for _, e := range entries {
		findings := make([]finding, len(e.Findings))
		for n, f := range e.Findings {
			shown := finding{Finding: f, About: p.Names.Lead(f), Account: p.Names.Account(f),
				Others: p.Names.Related(f)}
			for i, place := range f.Evidence {
				if !p.All && i > 0 && (i >= quotedEvidence || *room < 0) {
					break
				}
				*room -= len(place.Text) + 300
				shown.Quoted = append(shown.Quoted, evidence{place, place.Where(), place.Place()})
			}
			shown.PlacesLeft = f.EvidenceCount - len(shown.Quoted)
			findings[n] = shown
		}
		worst := len(e.Worst())
		if p.All {
			worst = len(findings)
		}
		described = append(described, entry{e, findings[:worst], findings[worst:], p.Names.SayOthers(e, worst, 3)})
		if !slices.Contains(p.RuleList, e.Rule) {
			p.RuleList = append(p.RuleList, e.Rule)
		}
	}
	return described
}

// Accounted returns the ballots that the logs account for, or nil if there are no logs of ballots.
func (p *page) Accounted() *int64 { return p.Balance.Accounted }
