// Package terminal prints a report, or one finding, for a terminal.
package terminal

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"tallytrace/internal/base/text"
	"tallytrace/internal/evidence/litter"
	"tallytrace/internal/report/model"
)

const (
	shortLines   = 50 // of a short report on a terminal
	shortEntries = 6
	shortAccount = 400 // characters of one finding
)

// Write prints the report for a terminal of 100 columns.
func Write(w io.Writer, r *model.Report, colour bool) error {
	p := &page{w: w, colour: colour}
	opening := p.draft(func(p *page) { printOpening(p, r) })
	p.print(opening)
	if r.All {
		printAll(p, r)
		return p.err
	}
	closing := p.draft(func(p *page) { printClosing(p, r) })
	room := shortLines - strings.Count(opening+closing, "\n")
	entries, _ := r.Entries()
	grave := slices.DeleteFunc(entries, func(e *model.Entry) bool { return e.Severity() == "info" })
	shown := min(shortEntries, len(grave))
	for ; ; shown-- {
		findings := p.draft(func(p *page) { printShortFindings(p, r, shown) })
		if strings.Count(findings, "\n") <= room || shown <= 1 {
			p.print(findings + closing)
			return p.err
		}
	}
}

func printOpening(p *page, r *model.Report) {
	p.emphasise("heading", "", "  ", litter.TextMark+r.Title())
	p.line("")
	for _, a := range r.Answers() {
		style := "heading"
		if a.IsAlarm {
			style = "high"
		}
		p.line("%s  %s", p.styled("heading", a.Question), p.styled(style, a.Verdict))
		if a.Text != "" {
			p.wrap("  ", "  ", a.Text)
		}
	}
	printTrace(p, r)
}

// printHeading starts an entry with its severity and its count.
func printHeading(p *page, e *model.Entry) {
	said := e.Rule.Title
	if len(e.Findings) > 1 {
		said += " (" + e.Count() + ")"
	}
	label := fmt.Sprintf("  %-7s", e.Severity())
	drawn := p.draft(func(p *page) { p.wrap(label, entryIndent, said+" ["+e.Rule.ID+"]") })
	p.print(p.styled(e.Severity(), label) + strings.TrimPrefix(drawn, label))
}

const entryIndent = "         "

func printShortFindings(p *page, r *model.Report, shown int) {
	p.line("")
	p.emphasise("heading", "", "", r.SayFindingCounts())
	entries, _ := r.Entries()
	for _, e := range entries[:shown] {
		printHeading(p, e)
		f := e.Findings[0]
		p.wrap(entryIndent, entryIndent, model.Sentences(r.Names.Lead(f), text.Clip(r.Names.Account(f), shortAccount),
			"["+f.ID+"]", r.Names.SayOthers(e, 1, 2)))
		if e.Rule.NextStep != "" {
			p.wrap(entryIndent, entryIndent, "Next: "+text.Clip(e.Rule.NextStep, shortAccount))
		}
	}
	var left []*model.Finding
	var titles []string
	for _, e := range entries[shown:] {
		left, titles = append(left, e.Findings...), append(titles, e.Rule.Title)
	}
	var said []string
	if len(left) > 0 {
		said = append(
			said,
			fmt.Sprintf("Not shown here: %s, %s \"%s\".", model.Series(model.BySeverity(left), "and", 4),
				model.Agreeing(len(titles), "under", "such as"), text.Clip(titles[0], 80)),
		)
	}
	if n := r.CountOfFormat(); n > 0 {
		said = append(
			said,
			text.Count(n, "finding")+" "+model.Agreeing(n, "comes", "come")+" from the vendor's format.",
		)
	}
	if len(said) > 0 {
		p.wrap("  ", "  ", model.Sentences(said...))
	}
}

func printClosing(p *page, r *model.Report) {
	p.line("")
	p.wrap("", "", model.Sentences(slices.Concat(
		[]string{r.SayFiles(), r.SayResultsUsed(), r.SayInferredBriefly()}, r.Cautions())...))
	p.line("More: add --all, or --report report.html. With --db CASE, `tallytrace show --db CASE ID` gives a\n" +
		"finding's evidence, and `tallytrace report --db CASE --requests` the records to ask for.")
}

func printAll(p *page, r *model.Report) {
	for _, s := range r.Cautions() {
		p.wrap("\n", "", s)
	}
	entries, ofFormat := r.Entries()
	p.heading("Findings")
	p.wrap("  ", "  ", model.Sentences(r.SayFindings(), r.SayAffected()))
	printEntries(p, r, entries)
	if len(ofFormat) > 0 {
		p.heading(model.FormatTitle)
		p.wrap("  ", "  ", r.SayOfFormat())
		printEntries(p, r, ofFormat)
	}
	for _, s := range r.Sections() {
		p.heading(s.Title)
		p.wrap("  ", "  ", s.Lead)
		for _, t := range s.Tables(true) {
			p.line("")
			p.table(t)
		}
	}
	p.line("\n`tallytrace show --db CASE ID` gives a finding's evidence, and --report report.html all of it.")
}

func printEntries(p *page, r *model.Report, entries []*model.Entry) {
	for _, e := range entries {
		p.line("")
		printHeading(p, e)
		for _, f := range e.Findings {
			said := r.Names.Say(f)
			if f.Severity != e.Severity() {
				said = "(" + f.Severity + ") " + said
			}
			const under = entryIndent + "          "
			p.wrap(entryIndent+f.ID+"  ", under, said)
			for _, other := range r.Names.Related(f) {
				p.wrap(under, under, "Related: "+other)
			}
		}
		if e.Rule.NextStep != "" {
			p.wrap(entryIndent, entryIndent, "Next: "+e.Rule.NextStep)
		}
	}
}

func printTrace(p *page, r *model.Report) {
	if len(r.Trace) < 2 {
		return
	}
	p.heading("Trace of counts")
	digits := 0
	for _, s := range r.Trace {
		digits = max(digits, len(text.Number(s.Ballots)))
	}
	for _, box := range r.StepBoxes() {
		if s := box.Count; s != nil {
			start := fmt.Sprintf("  %s %-17s %*s ", map[bool]string{true: "!", false: "|"}[s.Parts], s.Step, digits,
				text.Number(s.Ballots))
			p.wrap(start, strings.Repeat(" ", len(start)), strings.TrimSuffix(box.Gloss+"; "+box.Remark, "; "))
		}
	}
}
