package report

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"tallytrace/internal/base/text"
	"tallytrace/internal/evidence/litter"
)

const (
	shortLines   = 50 // of a short report on a terminal
	shortEntries = 6
	shortAccount = 400 // characters of one finding
)

// WriteTerminal prints the report for a terminal of 100 columns.
func (r *Report) WriteTerminal(w io.Writer, colour bool) error {
	p := &page{w: w, colour: colour}
	opening := p.draft(r.printOpening)
	p.print(opening)
	if r.All {
		r.printAll(p)
		return p.err
	}
	closing := p.draft(r.printClosing)
	room := shortLines - strings.Count(opening+closing, "\n")
	entries, _ := r.entries()
	shown := min(shortEntries, len(indices(entries, func(e *entry) bool { return e.Severity() != "info" })))
	for ; ; shown-- {
		findings := p.draft(func(p *page) { r.printShortFindings(p, shown) })
		if strings.Count(findings, "\n") <= room || shown <= 1 {
			p.print(findings + closing)
			return p.err
		}
	}
}

func (r *Report) printOpening(p *page) {
	p.emphasise("heading", "", "  ", litter.TextMark+r.title())
	p.line("")
	for _, a := range r.answers() {
		style := "heading"
		if a.IsAlarm {
			style = "high"
		}
		p.line("%s  %s", p.styled("heading", a.Question), p.styled(style, a.Verdict))
		if a.Text != "" {
			p.wrap("  ", "  ", a.Text)
		}
	}
	r.printTrace(p)
}

// printHeading starts an entry with its severity and its count.
func (e *entry) printHeading(p *page) {
	said := e.Rule.Title
	if len(e.Findings) > 1 {
		said += " (" + e.Count() + ")"
	}
	label := fmt.Sprintf("  %-7s", e.Severity())
	drawn := p.draft(func(p *page) { p.wrap(label, entryIndent, said+" ["+e.Rule.ID+"]") })
	p.print(p.styled(e.Severity(), label) + strings.TrimPrefix(drawn, label))
}

const entryIndent = "         "

func (r *Report) printShortFindings(p *page, shown int) {
	p.line("")
	p.emphasise("heading", "", "", r.sayFindingCounts())
	entries, _ := r.entries()
	for _, e := range entries[:shown] {
		e.printHeading(p)
		f := e.Findings[0]
		p.wrap(entryIndent, entryIndent, sentences(r.names.lead(f), text.Clip(r.names.account(f), shortAccount),
			"["+f.ID+"]", r.names.sayOthers(e, 1, 2)))
		if e.Rule.NextStep != "" {
			p.wrap(entryIndent, entryIndent, "Next: "+text.Clip(e.Rule.NextStep, shortAccount))
		}
	}
	var left []*Finding
	var titles []string
	for _, e := range entries[shown:] {
		left, titles = append(left, e.Findings...), append(titles, e.Rule.Title)
	}
	var said []string
	if len(left) > 0 {
		said = append(said, fmt.Sprintf("Not shown here: %s, %s \"%s\".", series(bySeverity(left), "and", 4),
			agreeing(len(titles), "under", "such as"), text.Clip(titles[0], 80)))
	}
	if n := r.countOfFormat(); n > 0 {
		said = append(said, text.Count(n, "finding")+" "+agreeing(n, "comes", "come")+" from the vendor's format.")
	}
	if len(said) > 0 {
		p.wrap("  ", "  ", sentences(said...))
	}
}

func (r *Report) printClosing(p *page) {
	p.line("")
	p.wrap("", "", sentences(slices.Concat(
		[]string{r.sayFiles(), r.sayResultsUsed(), r.sayInferredBriefly()}, r.cautions())...))
	p.line("More: add --all, or --report report.html. With --db CASE, `tallytrace show --db CASE ID` gives a\n" +
		"finding's evidence, and `tallytrace report --db CASE --requests` the records to ask for.")
}

func (r *Report) printAll(p *page) {
	for _, s := range r.cautions() {
		p.wrap("\n", "", s)
	}
	entries, ofFormat := r.entries()
	p.heading("Findings")
	p.wrap("  ", "  ", sentences(r.sayFindings(), r.sayAffected()))
	r.printEntries(p, entries)
	if len(ofFormat) > 0 {
		p.heading(formatTitle)
		p.wrap("  ", "  ", r.sayOfFormat())
		r.printEntries(p, ofFormat)
	}
	for _, s := range r.sections() {
		p.heading(s.Title)
		p.wrap("  ", "  ", s.Lead)
		for _, t := range s.tables(true) {
			p.line("")
			p.table(t)
		}
	}
	p.line("\n`tallytrace show --db CASE ID` gives a finding's evidence, and --report report.html all of it.")
}

func (r *Report) printEntries(p *page, entries []*entry) {
	for _, e := range entries {
		p.line("")
		e.printHeading(p)
		for _, f := range e.Findings {
			said := r.names.say(f)
			if f.Severity != e.Severity() {
				said = "(" + f.Severity + ") " + said
			}
			const under = entryIndent + "          "
			p.wrap(entryIndent+f.ID+"  ", under, said)
			for _, other := range r.names.related(f) {
				p.wrap(under, under, "Related: "+other)
			}
		}
		if e.Rule.NextStep != "" {
			p.wrap(entryIndent, entryIndent, "Next: "+e.Rule.NextStep)
		}
	}
}
