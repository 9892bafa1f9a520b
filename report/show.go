package report

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"tallytrace/internal/base/text"
	"tallytrace/schema"
)

// Show prints one finding with the lines around its evidence. The start of its id is enough.
func Show(ctx context.Context, c *schema.Case, w io.Writer, id string, around int) error {
	l, r := &loader{ctx: ctx, q: c.DB()}, new(Report)
	if r.loadFindings(l); l.err != nil {
		return l.err
	} else if len(r.Rules) == 0 {
		return ErrNoAudit
	}
	found := slices.DeleteFunc(
		r.Findings,
		func(f *Finding) bool { return !strings.HasPrefix(f.ID, strings.ToLower(id)) },
	)
	if len(found) != 1 {
		return fmt.Errorf(
			"%s matches %s; `tallytrace query --db CASE 'FROM findings'` lists their ids",
			text.Quote(id),
			text.Count(len(found), "finding"),
		)
	}
	f := found[0]
	r.loadUnits(l)
	r.learnNames()
	l.quote(found)
	wanted := map[int32]map[int]string{}
	for _, e := range f.Evidence {
		if e.Line != nil && e.Withheld == "" && !e.file.IsBinary {
			want(wanted, e.file.FileID, *e.Line-around, e.endLine+around)
		}
	}
	if l.readLines(wanted); l.err != nil {
		return l.err
	}

	p := &page{w: w}
	p.line("%s  %s  %s", f.ID, f.Severity, f.Rule)
	p.wrap("", "", f.rule.Title+": "+r.names.of(f))
	p.wrap("\n", "", f.Summary)
	if f.Ballots != nil {
		p.line("Ballots involved: %s", text.Number(*f.Ballots))
	}
	if f.Explanation != "" {
		p.wrap("Explained: ", "  ", f.Explanation)
	}
	for _, other := range r.names.related(f) {
		p.wrap("Related: ", "  ", other)
	}
	for _, e := range f.Evidence {
		p.line("\n%s\n  SHA-256 %s", text.Printable(e.where()), e.SHA256)
		if lines := wanted[e.file.FileID]; e.Line != nil && lines != nil {
			for n := *e.Line - around; n <= e.endLine+around; n++ {
				if line, ok := lines[n]; ok {
					p.line(
						"%s %6d  %s",
						map[bool]string{true: ">", false: " "}[n >= *e.Line && n <= e.endLine],
						n,
						text.Printable(strings.ReplaceAll(line, "\t", "  ")),
					)
				}
			}
		}
		if e.file.IsBinary || strings.HasPrefix(e.Text, "[from") || e.Withheld != "" {
			p.line("> %s", text.Printable(e.Text+e.Withheld))
		}
	}
	if more := f.EvidenceCount - len(f.Evidence); more > 0 {
		p.line("\nThe rule cited %s more.", text.Count(more, "place"))
	}
	p.line("\nInnocent causes:")
	for _, cause := range f.rule.InnocentCauses {
		p.wrap("  - ", "    ", cause)
	}
	p.wrap("Next step: ", "  ", f.rule.NextStep)
	return p.err
}

// where names a place, with what it shows.
func (e *Evidence) where() string {
	if e.Note != "" {
		return e.place() + ": " + e.Note
	}
	return e.place()
}

func (e *Evidence) place() string {
	s := e.Path
	if e.Line != nil {
		s += fmt.Sprintf(", %s %d", cmp.Or(e.file.Locator, "line"), *e.Line)
	}
	return s
}
