package report

import (
	"io"
	"strings"

	"tallytrace/internal/base/text"
	"tallytrace/internal/evidence/litter"
)

func (r *Report) writeMarkdown(w io.Writer) error {
	p, md := &page{w: w}, text.Markdown
	p.line("%s\n# Audit: %s\n\n## Summary", litter.MarkdownMark, md(r.title()))
	for _, s := range r.Summary.Text {
		p.line("\n%s", md(s))
	}
	p.markdownTable(r.clausesTable())
	p.line("\n## Findings")
	if len(r.Findings) == 0 {
		p.line("\nNone.")
	}
	for _, f := range r.Findings {
		p.line(
			"\n### %s: %s, %s %s\n\n**%s** · %s",
			f.ID,
			md(f.rule.Title),
			f.SubjectKind,
			md(f.Subject),
			f.Severity,
			md(f.Rule),
		)
		p.line("\nFinding: %s", md(f.Summary))
		if f.Ballots != nil {
			p.line("\nBallots involved: %s", text.Number(*f.Ballots))
		}
		if f.Explanation != "" {
			p.line("\n**Explained by the auditor:** %s", md(f.Explanation))
		}
		for _, other := range f.related() {
			p.line("\nRelated: %s", md(other))
		}
		for _, e := range f.Evidence {
			p.line("\nEvidence: %s", md(strings.TrimSuffix(e.where()+"; "+e.Withheld, "; ")))
			if e.Text != "" {
				p.line("")
			}
			for line := range strings.Lines(e.Text) {
				p.line("> · %s  ", md(strings.TrimSpace(line)))
			}
		}
		p.line(
			"\nInnocent causes: %s\n\nNext step: %s",
			md(strings.Join(f.rule.InnocentCauses, " ")),
			md(f.rule.NextStep),
		)
	}
	for _, t := range r.laterTables() {
		p.markdownTable(t)
	}
	p.line("\n## Reproducing this report\n\nMade by %s. %s\n", r.Generator, reproduceNote)
	for _, command := range r.Commands {
		p.line("    %s", text.Printable(command))
	}
	return p.err
}

func (p *page) markdownTable(t *table) {
	p.line("\n## %s\n", t.Title)
	if t.Note != "" {
		p.line("%s\n", text.Markdown(strings.TrimSpace(t.Note)))
	}
	rule := make([]string, len(t.Header))
	for i := range rule {
		rule[i] = map[bool]string{true: "--:", false: "---"}[t.IsNumeric(i)]
	}
	p.line("| %s |\n|%s|", strings.Join(t.Header, " | "), strings.Join(rule, "|"))
	for _, row := range t.Rows {
		cells := make([]string, len(row))
		for i, c := range row {
			if cells[i] = text.Markdown(c.String()); c.Flagged {
				cells[i] = "**" + cells[i] + "**"
			}
		}
		p.line("| %s |", strings.Join(cells, " | "))
	}
}
