// Package markdown writes a report as Markdown.
package markdown

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"tallytrace/internal/base/text"
	"tallytrace/internal/evidence/litter"
	"tallytrace/internal/report/model"
)

// page writes lines of text. Flush gives the first error.
type page struct{ *bufio.Writer }

func (p page) line(format string, args ...any) { fmt.Fprintf(p, format+"\n", args...) }

// shortEvidence is how many of a finding's places a short report quotes.
const shortEvidence = 2

// Write writes the report.
func Write(w io.Writer, r *model.Report) error {
	p, md := page{bufio.NewWriter(w)}, text.Markdown
	p.line("%s\n# Audit: %s", litter.MarkdownMark, md(r.Title()))
	for _, a := range r.Answers() {
		p.line("\n**%s %s** %s", a.Question, a.Verdict, md(a.Text))
	}
	for _, s := range r.Cautions() {
		p.line("\n%s", md(s))
	}
	if t := r.TraceTable(); len(t.Rows) > 0 {
		p.line("\n## %s", t.Title)
		p.table(t)
	}
	entries, ofFormat := r.Entries()
	p.line("\n## Findings\n\n%s", md(model.Sentences(r.SayFindings(), r.SayAffected())))
	for _, e := range entries {
		writeEntry(p, r, e)
	}
	if len(ofFormat) > 0 {
		p.line("\n## %s\n\n%s", model.FormatTitle, md(r.SayOfFormat()))
	}
	for _, e := range ofFormat {
		writeEntry(p, r, e)
	}
	for _, s := range r.Sections() {
		p.line("\n## %s\n\n%s", s.Title, md(s.Lead))
		for _, t := range s.Tables(r.All) {
			p.table(t)
		}
	}
	p.line("\n## Words used here\n")
	for _, t := range model.Terms {
		p.line("- **%s.** %s", t.Word, t.Means)
	}
	p.line("\n## Reproducing this report\n\n%s\n", r.SayMaking())
	for _, command := range r.Reproduction() {
		p.line("    %s", text.Printable(command))
	}
	return p.Flush()
}

func writeEntry(p page, r *model.Report, e *model.Entry) {
	md, shown := text.Markdown, e.Findings
	if !r.All {
		shown = e.Worst()
	}
	p.line("\n### %s\n\n**%s** · %s · %s", md(e.Rule.Title), e.Severity(), e.Count(), md(e.Rule.ID))
	for _, f := range shown {
		p.line("\n%s (%s, finding %s)", md(r.Names.Say(f)), f.Severity, f.ID)
		for _, other := range r.Names.Related(f) {
			p.line("\nRelated: %s", md(other))
		}
		for i, place := range f.Evidence {
			if !r.All && (i >= shortEvidence || i > 0 && !e.Matters) {
				break
			}
			p.line("\nEvidence: %s", md(strings.TrimSuffix(place.Where()+"; "+place.Withheld, "; ")))
			if place.Text != "" {
				p.line("")
			}
			for line := range strings.Lines(place.Text) {
				p.line("> · %s  ", md(strings.TrimSpace(line)))
			}
		}
	}
	if others := r.Names.SayOthers(e, len(shown), 5); others != "" {
		p.line("\n%s", md(others))
	}
	p.line("\nPossible innocent causes: %s", md(strings.Join(e.Rule.InnocentCauses, " ")))
	p.line("\nNext step: %s", md(e.Rule.NextStep))
}

func (p page) table(t *model.Table) {
	if t.Note != "" {
		p.line("\n%s", text.Markdown(strings.TrimSpace(t.Note)))
	}
	rule := make([]string, len(t.Header))
	for i := range rule {
		rule[i] = map[bool]string{true: "--:", false: "---"}[t.IsNumeric(i)]
	}
	p.line("\n| %s |\n|%s|", strings.Join(t.Header, " | "), strings.Join(rule, "|"))
	for _, row := range t.Rows {
		cells := make([]string, len(row))
		for i, c := range row {
			if cells[i] = text.Markdown(c.String()); c.Flagged && cells[i] != "" {
				cells[i] = "**" + cells[i] + "**"
			}
		}
		p.line("| %s |", strings.Join(cells, " | "))
	}
}
