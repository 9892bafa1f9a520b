package terminal

import (
	"io"
	"strings"

	"tallytrace/internal/base/text"
	"tallytrace/internal/report/model"
)

// WriteFinding prints one finding with the lines around its evidence.
func WriteFinding(w io.Writer, d *model.Detail) error {
	p, f := &page{w: w}, d.Finding
	p.line("%s  %s  %s", f.ID, f.Severity, f.Rule)
	p.wrap("", "", f.Run.Title+": "+d.Names.Of(f))
	p.wrap("\n", "", f.Summary)
	if f.Ballots != nil {
		p.line("Ballots involved: %s", text.Number(*f.Ballots))
	}
	if f.Explanation != "" && !f.IsExplainedByNote {
		p.wrap("Explained: ", "  ", f.Explanation)
	}
	for _, note := range f.SayNotes() {
		p.wrap("", "  ", note)
	}
	for _, other := range d.Names.Related(f) {
		p.wrap("Related: ", "  ", other)
	}
	for _, e := range f.Evidence {
		p.line("\n%s\n  SHA-256 %s", text.Printable(e.Where()), e.SHA256)
		if lines := d.Lines[e.File.FileID]; e.Line != nil && lines != nil {
			for n := *e.Line - d.Around; n <= e.EndLine+d.Around; n++ {
				if line, ok := lines[n]; ok {
					p.line(
						"%s %6d  %s",
						map[bool]string{true: ">", false: " "}[n >= *e.Line && n <= e.EndLine],
						n,
						text.Printable(strings.ReplaceAll(line, "\t", "  ")),
					)
				}
			}
		}
		if e.File.IsBinary || e.IsFromLongLine || e.Withheld != "" {
			p.line("> %s", text.Printable(e.Text+e.Withheld))
		}
	}
	if more := f.EvidenceCount - len(f.Evidence); more > 0 {
		p.line("\nThe rule cited %s more.", text.Count(more, "place"))
	}
	p.line("\nInnocent causes:")
	for _, cause := range f.Run.InnocentCauses {
		p.wrap("  - ", "    ", cause)
	}
	p.wrap("Next step: ", "  ", f.Run.NextStep)
	return p.err
}
