package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"tallytrace/cmd/tallytrace/internal/browse"
	"tallytrace/internal/base/text"
	"tallytrace/internal/evidence/notes"
	"tallytrace/internal/report/build"
	"tallytrace/internal/report/model"
	"tallytrace/report"
	"tallytrace/schema"
)

// show is one run of the command.
type show struct {
	around   uint16
	from, to string
	all      bool
}

func (a *app) show() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "show --db CASE FINDING|DEVICE|PRECINCT|FILE:LINE",
		Short: "Print a finding with its evidence, a device's day, a precinct, or a line of a file",
		Long: `Print a finding with the lines around its evidence; a device with its facts, counts and events; a
precinct with its devices and results; or a line of a file with what is around it. The lines come from
the case, so the original files need not be there. Where a name could be of several things, start it
with finding:, device: or precinct:.`,
		Example: `  tallytrace show --db county.duckdb 3f9a1c07 --context 10
  tallytrace show --db county.duckdb 5128365 --from 06:00 --to 09:00
  tallytrace show --db county.duckdb "precinct:McCormick No. 2"
  tallytrace show --db county.duckdb events.txt:4220`,
		Args: cobra.ExactArgs(1),
	}
	x, flags := new(show), cmd.Flags()
	flags.Uint16Var(&x.around, "context", 3, "how many `LINES` to show on each side")
	flags.StringVar(
		&x.from,
		"from",
		"",
		"list events from this `TIME`: 2024-11-05, 2024-11-05 07:30, or 07:30 on election day",
	)
	flags.StringVar(&x.to, "to", "", "list events before this `TIME`, or to the end of this day")
	flags.BoolVar(&x.all, "all", false, "list a device's routine lines and settings too")
	return a.onCase(cmd, func(c *schema.Case, args []string) error {
		return x.run(cmd.Context(), c, cmd.OutOrStdout(), args[0], a.console())
	})
}

var (
	kindOfName = regexp.MustCompile(`^(finding|device|precinct|unit|file):(.*)`)
	lineOfFile = regexp.MustCompile(`^(.+):(\d{1,9})$`)
)

func (x *show) run(ctx context.Context, open *schema.Case, w io.Writer, name string, console *console) error {
	kind := ""
	if m := kindOfName.FindStringSubmatch(name); m != nil {
		kind, name = strings.Replace(m[1], "unit", "precinct", 1), m[2]
	}
	book, err := notes.Read(notes.PathFor(open.Path()))
	if err != nil {
		return err
	}
	for _, problem := range book.Problems {
		console.warn(problem)
	}
	findings, unaudited := build.Findings(ctx, open, book)
	if unaudited != nil && !errors.Is(unaudited, build.ErrNoAudit) {
		return unaudited
	}
	c, err := browse.Open(ctx, open, false)
	if err != nil {
		return err
	}
	defer c.Release()
	p := (&browse.Printer{Case: c, All: x.all, Findings: findings}).To(w)
	if p.Window, err = c.ParseWindow(x.from, x.to); err != nil {
		return err
	}
	may := func(one string) bool { return kind == "" || kind == one }
	_, noFinding := build.WithID(findings, name)
	d, noDevice := c.Device(name)
	u, noUnit := c.Unit(name)
	f, line, noFile := fileAndLine(c, name)
	isWholeID := slices.ContainsFunc(findings, func(f *model.Finding) bool { return strings.EqualFold(f.ID, name) })
	switch {
	case may("finding") && isWholeID:
	case may("device") && noDevice == nil && (kind != "" || noUnit != nil || d.DeviceID == name || u.Key != name):
		if kind == "" && noUnit == nil {
			console.print("note: a precinct has that name too; precinct:%s shows it", name)
		}
		return p.PrintDevice(ctx, d)
	case may("precinct") && noUnit == nil:
		return p.PrintUnit(ctx, u)
	case may("file") && noFile == nil:
		return x.withoutWindow(func() error { return p.PrintLine(ctx, f, line, int(x.around)) })
	case !may("finding") || noFinding != nil:
		for _, err := range []error{noDevice, noUnit, noFile} {
			if err != nil && !errors.Is(err, browse.ErrNotFound) {
				return err
			}
		}
		if unaudited != nil && may("finding") {
			return fmt.Errorf("%s is no device, precinct or file, and %w", text.Quote(name), unaudited)
		} else if may("finding") {
			return fmt.Errorf("%w. It is no device, precinct or file either", noFinding)
		}
		return map[string]error{"device": noDevice, "precinct": noUnit, "file": noFile}[kind]
	}
	return x.withoutWindow(func() error { return report.Show(ctx, open, w, name, int(x.around)) })
}

func (x *show) withoutWindow(write func() error) error {
	if x.from+x.to != "" {
		return errors.New("--from and --to are for a device or a precinct")
	}
	return write()
}

func fileAndLine(c *browse.Case, name string) (f *browse.File, line int, err error) {
	if m := lineOfFile.FindStringSubmatch(name); m != nil {
		line, _ = strconv.Atoi(m[2]) // it is digits
		name = m[1]
	}
	f, err = c.File(name)
	return f, line, err
}
