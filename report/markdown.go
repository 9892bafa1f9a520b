package report

import (
	"io"
	"strings"

	"tallytrace/internal/base/text"
	"tallytrace/internal/evidence/litter"
)

// shortEvidence is how many of a finding's places a short report quotes.
const shortEvidence = 2

func (r *Report) writeMarkdown(w io.Writer) error {
	p, md := &page{w: w}, text.Markdown
	p.line("%s\n# Audit: %s", litter.MarkdownMark, md(r.title()))
	for _, a := range r.answers() {
		p.line("\n**%s %s** %s", a.Question, a.Verdict, md(a.Text))
	}
	for _, s := range r.cautions() {
		p.line("\n%s", md(s))
	}
	if t := r.traceTable(); len(t.Rows) > 0 {
		p.line("\n## %s", t.Title)
		p.markdownTable(t)
	}
	entries, ofFormat := r.entries()
	p.line("\n## Findings\n\n%s", md(sentences(r.sayFindings(), r.sayAffected())))
	for _, e := range entries {
		r.markdownEntry(p, e)
	}
	if len(ofFormat) > 0 {
		p.line("\n## %s\n\n%s", formatTitle, md(r.sayOfFormat()))
	}
	for _, e := range ofFormat {
		r.markdownEntry(p, e)
	}
	for _, s := range r.sections() {
		p.line("\n## %s\n\n%s", s.Title, md(s.Lead))
		for _, t := range s.tables(r.All) {
			p.markdownTable(t)
		}
	}
	p.line("\n## Words used here\n")
	for _, t := range terms {
		p.line("- **%s.** %s", t.Word, t.Means)
	}
	p.line("\n## Reproducing this report\n\n%s\n", r.sayMaking())
	for _, command := range r.commands() {
		p.line("    %s", text.Printable(command))
	}
	return p.err
}

func (r *Report) markdownEntry(p *page, e *entry) {
	md, shown := text.Markdown, e.Findings
	if !r.All {
		shown = e.worst()
	}
	p.line("\n### %s\n\n**%s** · %s · %s", md(e.Rule.Title), e.Severity(), e.Count(), md(e.Rule.ID))
	for _, f := range shown {
		p.line("\n%s (%s, finding %s)", md(r.names.say(f)), f.Severity, f.ID)
		for _, other := range r.names.related(f) {
			p.line("\nRelated: %s", md(other))
		}
		for i, place := range f.Evidence {
			if !r.All && (i >= shortEvidence || i > 0 && !e.Matters) {
				break
			}
			p.line("\nEvidence: %s", md(strings.TrimSuffix(place.where()+"; "+place.Withheld, "; ")))
			if place.Text != "" {
				p.line("")
			}
			for line := range strings.Lines(place.Text) {
				p.line("> · %s  ", md(strings.TrimSpace(line)))
			}
		}
	}
	if others := r.names.sayOthers(e, len(shown), 5); others != "" {
		p.line("\n%s", md(others))
	}
	p.line("\nPossible innocent causes: %s", md(strings.Join(e.Rule.InnocentCauses, " ")))
	p.line("\nNext step: %s", md(e.Rule.NextStep))
}

func (p *page) markdownTable(t *table) {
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
