package browse

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"tallytrace/internal/base/grid"
	"tallytrace/internal/base/text"
	"tallytrace/internal/report/model"
)

// Printer writes a device, a precinct or a file's lines for a terminal.
type Printer struct {
	*Case
	Window   Window
	All      bool // routine lines too
	Findings []*model.Finding

	w *bufio.Writer // keeps its first error
}

// To says where it writes.
func (p *Printer) To(w io.Writer) *Printer {
	p.w = bufio.NewWriter(w)
	return p
}

func (p *Printer) line(format string, args ...any) {
	fmt.Fprintln(p.w, text.Printable(fmt.Sprintf(format, args...)))
}

func (p *Printer) table(title string, header []string, rows [][]string) {
	if len(rows) == 0 {
		return
	}
	numeric := make([]bool, len(header))
	for i, heading := range header {
		numeric[i] = slices.Contains([]string{"Count", "Votes", "Casts"}, heading)
		for _, row := range rows {
			row[i] = text.Printable(row[i])
		}
	}
	fmt.Fprintf(p.w, "\n%s\n", title)
	_ = grid.Write(p.w, "  ", header, numeric, rows) // Flush returns it
}

func rowsOf[T any](all []T, row func(T) []string) (rows [][]string) {
	for _, item := range all {
		rows = append(rows, row(item))
	}
	return rows
}

// Clock writes a time on the wall clock.
func Clock(t time.Time) string {
	if t.IsZero() {
		return "no time"
	}
	return t.Format(time.DateTime)
}

// Remark says what a count leaves out, and whether it differs.
func (c Count) Remark() string {
	var said []string
	if c.IsOfSheets {
		said = append(said, "sheets")
	}
	if c.Differs {
		said = append(said, "differs from an earlier count")
	}
	if c.Cleared > 0 {
		said = append(said, text.Number(c.Cleared)+" more were cleared")
	}
	if c.ShortBecause != "" {
		said = append(said, "may be short: "+c.ShortBecause)
	}
	return strings.Join(said, "; ")
}

// Describe says what a device is, and where it stood.
func (d *Device) Describe() string {
	said := []string{strings.TrimSpace(d.Manufacturer + " " + d.Model), d.Version, d.VotingMode}
	said = append(said, text.Count(d.Ballots, d.Noun()), text.Count(d.Events, "event"))
	return strings.Join(slices.DeleteFunc(said, func(s string) bool { return s == "" }), " · ")
}

func (p *Printer) countsAndFindings(counts []Count, isAbout func(*model.Finding) bool) {
	p.table("Counts", []string{"Source", "Count", "Remark"}, rowsOf(counts, func(c Count) []string {
		return []string{c.Source, text.Number(c.Ballots), c.Remark()}
	}))
	found := slices.DeleteFunc(slices.Clone(p.Findings), func(f *model.Finding) bool { return !isAbout(f) })
	p.table("Findings", []string{"Id", "Severity", "Status", "Finding"}, rowsOf(found, func(f *model.Finding) []string {
		return []string{f.ID, f.Severity, f.Status, f.Subject + ": " + f.Summary}
	}))
}

// PrintDevice writes a device's facts, machines, counts, findings and events.
func (p *Printer) PrintDevice(ctx context.Context, d *Device) error {
	details, err := p.Details(ctx, d)
	if err != nil {
		return err
	}
	p.line("Device %s: %s", d.DeviceID, d.Describe())
	if d.UnitID != "" {
		p.line("Precinct %s", (&Unit{Key: d.UnitID, Name: d.UnitName}).Title())
	}
	p.table("Machines", []string{"Machine", "From", "Casts"}, rowsOf(details.Machines, func(t Turn) []string {
		return []string{t.Machine, Clock(t.Clock), text.Number(t.Ballots)}
	}))
	if p.All {
		details.Facts = append(details.Facts, details.Settings...)
	}
	p.table("Facts, as last stated", []string{"Fact", "Value"},
		rowsOf(details.Facts, func(f Fact) []string { return []string{f.Name, f.Value} }))
	p.countsAndFindings(details.Counts,
		func(f *model.Finding) bool { return f.SubjectKind == "device" && f.Subject == d.DeviceID })
	return p.events(ctx, Filter{Device: d.DeviceID})
}

// PrintUnit writes a precinct's devices, counts, findings and results, or for a window its events.
func (p *Printer) PrintUnit(ctx context.Context, u *Unit) error {
	details, err := p.UnitDetails(ctx, u)
	if err != nil {
		return err
	}
	p.line("Precinct %s: %s", u.Title(), cmp.Or(u.Status, "not compared"))
	p.table("Devices", []string{"Device", "Model", "Casts"}, rowsOf(details.Devices, func(d *Device) []string {
		return []string{d.DeviceID, d.Model, text.Number(d.Ballots)}
	}))
	p.countsAndFindings(details.Counts, func(f *model.Finding) bool { return f.UnitID == u.Key })
	if p.Window != (Window{}) {
		return p.events(ctx, Filter{Unit: u.Key})
	}
	p.table("Results", []string{"Contest", "Choice", "Votes"}, rowsOf(details.Votes, func(v Vote) []string {
		if v.Votes == nil {
			return []string{v.Contest, v.Choice, "withheld"}
		}
		return []string{v.Contest, v.Choice, text.Number(*v.Votes)}
	}))
	fmt.Fprintln(p.w, "\nWith --from or --to, its devices' events are listed in place of its results.")
	return p.w.Flush()
}

func (p *Printer) events(ctx context.Context, f Filter) error {
	f.Window, f.HidesRoutine = p.Window, !p.All
	events, err := p.Events(ctx, f, 0, 0)
	if err != nil {
		return err
	}
	header := []string{"Time", "Meaning", "Place", "Event"}
	if f.Device == "" {
		header[2] = "Device"
	}
	p.table("Events", header, rowsOf(events, func(e Event) []string {
		place := fmt.Sprintf("%s:%d", e.File.Path, e.Line)
		if f.Device == "" {
			place = e.DeviceID
		}
		return []string{Clock(e.Clock), e.Label(), place, text.Clip(strings.TrimSpace(e.EventID+" "+e.Text), 160)}
	}))
	if fmt.Fprintln(p.w); p.All {
		p.line("%s.", text.Count(len(events), "event"))
	} else {
		p.line("%s. Routine lines are left out; --all shows them.", text.Count(len(events), "event"))
	}
	return p.w.Flush()
}

// Label is an event's meaning in words.
func (e Event) Label() string {
	label := strings.ReplaceAll(e.Meaning, "_", " ")
	switch {
	case e.Failed && e.Meaning != "error":
		return strings.TrimSpace(label + " failed")
	case !e.IsKnown:
		return "not known"
	}
	return label
}

// PrintLine writes a line of a file, with so many on each side.
func (p *Printer) PrintLine(ctx context.Context, f *File, line, around int) error {
	excerpts := []Excerpt{Near(f, line, around)}
	if err := p.Fill(ctx, excerpts); err != nil {
		return err
	}
	e := excerpts[0]
	if e.Withheld == "" && !slices.ContainsFunc(e.Lines, func(l Line) bool { return l.Number >= line }) {
		return fmt.Errorf("%s has no %s %d", f.Path, cmp.Or(f.Locator, "line"), line)
	}
	p.line("%s, %s %d", f.Path, cmp.Or(f.Locator, "line"), max(line, 1))
	p.line("  SHA-256 %s", f.SHA256)
	for _, l := range e.Lines {
		p.line("%s %6d  %s", map[bool]string{true: ">", false: " "}[l.IsCited], l.Number,
			strings.ReplaceAll(l.Text, "\t", "  "))
	}
	if e.Withheld != "" {
		p.line("> %s", e.Withheld)
	}
	return p.w.Flush()
}
