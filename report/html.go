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

// How much the page holds unless it is to hold all, so that it opens at once. Every finding is there regardless,
// with its first place quoted.
const (
	quotedEvidence = 6
	quotedBytes    = 4 << 20
	maxRows        = 10_000
)

// htmlPage is what the template sees.
type htmlPage struct {
	*Report
	Title      string
	Style      template.CSS
	Script     template.JS
	Policy     string
	Answers    []answer
	Cautions   []string
	Steps      []stepBox
	Tally      string
	Affected   string
	OfElection []htmlEntry
	OfFormat   []htmlEntry
	RuleList   []*Rule
	Severities []string
	Sections   []*section
	Charts     *charts
	Terms      []term
	Making     string
	Reproduce  []string
}

type htmlEntry struct {
	*entry
	Worst, Rest []htmlFinding
	Others      string
}

type htmlFinding struct {
	*Finding
	About      string
	Account    string
	Others     []string
	Quoted     []htmlEvidence
	PlacesLeft int
}

type htmlEvidence struct {
	*Evidence
	Where, Place string
}

func (r *Report) writeHTML(w io.Writer) error {
	style, _ := assets.ReadFile("html/report.css") // embedded files cannot fail to be read
	script, _ := assets.ReadFile("html/report.js")
	digest := sha256.Sum256(script)
	p := &htmlPage{
		Report: r, Title: r.title(), Style: template.CSS(style), Script: template.JS(script),
		Policy: "default-src 'none'; img-src data:; style-src 'unsafe-inline'; " +
			"script-src 'sha256-" + base64.StdEncoding.EncodeToString(digest[:]) + "'",
		Answers: r.answers(), Cautions: r.cautions(), Steps: r.stepBoxes(),
		Tally: r.sayFindings(), Affected: r.sayAffected(), Severities: severities,
		Sections: r.sections(), Charts: r.charts, Terms: terms, Making: r.sayMaking(), Reproduce: r.commands(),
	}
	ofElection, ofFormat := r.entries()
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
	page, err := template.New("report.html").Funcs(template.FuncMap{
		"text":        text.Printable,
		"lines":       text.PrintableLines,
		"number":      text.Number[int64],
		"count":       text.Number[int],
		"all":         func() bool { return r.All },
		"formatTitle": func() string { return formatTitle },
		"formatNote":  r.sayOfFormat,
	}).ParseFS(assets, "html/*.html")
	if err != nil {
		return err
	}
	return page.Execute(w, p)
}

// describe prepares entries for the page. room is how many more bytes of evidence may be quoted.
func (p *htmlPage) describe(entries []*entry, room *int) (described []htmlEntry) {
	for _, e := range entries {
		findings := make([]htmlFinding, len(e.Findings))
		for n, f := range e.Findings {
			shown := htmlFinding{Finding: f, About: p.names.lead(f), Account: p.names.account(f),
				Others: p.names.related(f)}
			for i, place := range f.Evidence {
				if !p.All && i > 0 && (i >= quotedEvidence || *room < 0) {
					break
				}
				*room -= len(place.Text) + 300
				shown.Quoted = append(shown.Quoted, htmlEvidence{place, place.where(), place.place()})
			}
			shown.PlacesLeft = f.EvidenceCount - len(shown.Quoted)
			findings[n] = shown
		}
		worst := len(e.worst())
		if p.All {
			worst = len(findings)
		}
		described = append(described, htmlEntry{e, findings[:worst], findings[worst:], p.names.sayOthers(e, worst, 3)})
		if !slices.Contains(p.RuleList, e.Rule) {
			p.RuleList = append(p.RuleList, e.Rule)
		}
	}
	return described
}

// Accounted returns the ballots that the logs account for, or nil if there are no logs of ballots.
func (p *htmlPage) Accounted() *int64 { return p.balance.Accounted }
