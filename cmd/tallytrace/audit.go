package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"tallytrace/ingest"
	"tallytrace/internal/base/ospath"
	"tallytrace/internal/evidence/outfile"
	"tallytrace/report"
	"tallytrace/rules"
	"tallytrace/schema"
)

// audit is one run of the command.
type audit struct {
	*app
	path, format, failOn string
	packs, outputs       []string
	timeout              time.Duration
	all, opens           bool
	reading              func(*console) ingest.Options
}

func (a *app) audit() *cobra.Command {
	x := &audit{app: a}
	cmd := &cobra.Command{
		Use:   "audit [PATH...]",
		Short: "Load evidence, run the rules and print the findings",
		Long: `Load evidence, run the rule packs over it, and print the findings beside the results totals.
Without --db the case is temporary. With --db and no PATH, the case is audited as it stands.`,
		Example: `  tallytrace audit county/
  tallytrace audit county/ --db county.duckdb --report report.html --fail-on high
  tallytrace audit --db county.duckdb --election corrected.yaml --pack ./our-rules`,
		RunE: x.run,
	}
	flags := cmd.Flags()
	flags.StringVar(&x.path, "db", "", "keep the case in this `CASE` file")
	flags.StringArrayVar(
		&x.packs,
		"pack",
		nil,
		"add the pack in a folder, or run only this built-in pack or rule (`NAME|DIR`); may be repeated",
	)
	flags.StringVar(&x.format, "format", "table", "print as table, json, csv or markdown")
	flags.StringArrayVar(
		&x.outputs,
		"report",
		nil,
		"also write a report to this `FILE`: .html, .md, .xlsx, .json or .csv; may be repeated",
	)
	flags.StringVar(
		&x.failOn,
		"fail-on",
		"none",
		"exit with 1 on a finding of this `SEVERITY` or above: none, info, low, medium or high",
	)
	flags.DurationVar(
		&x.timeout,
		"rule-timeout",
		0,
		"end a rule in error after this long (default: 1m, and 1m more for each million events)",
	)
	flags.BoolVar(&x.all, "all", false, allUsage)
	flags.BoolVar(&x.opens, "open", false, openUsage)
	x.reading = readingFlags(flags)
	return cmd
}

// formats checks the flags, and returns the format of the output and then of each report.
func (x *audit) formats() ([]report.Format, error) {
	formats := []report.Format{report.Format(x.format)}
	if !slices.Contains([]report.Format{report.Table, report.JSON, report.CSV, report.Markdown}, formats[0]) {
		return nil, fmt.Errorf("--format %s: use table, json, csv or markdown", x.format)
	}
	if x.failOn != "none" && rules.Severity(x.failOn).Rank() < 0 {
		return nil, fmt.Errorf("--fail-on %s: use none, info, low, medium or high", x.failOn)
	}
	for _, output := range x.outputs {
		f, err := report.FormatOf(output)
		if err != nil {
			return nil, err
		}
		formats = append(formats, f)
	}
	if x.opens {
		formats = append(formats, report.HTML)
	}
	return formats, nil
}

func (x *audit) open(cmd *cobra.Command, paths []string) (*schema.Case, error) {
	switch {
	case x.path == "" && len(paths) == 0:
		return nil, errors.New("name a folder of evidence, or a case with --db; see `tallytrace audit --help`")
	case x.path == "":
		return schema.Temporary(cmd.Context(), x.engine)
	case len(paths) == 0:
		return schema.Edit(cmd.Context(), x.path, x.engine)
	}
	return schema.Create(cmd.Context(), x.path, x.engine)
}

func (x *audit) run(cmd *cobra.Command, paths []string) error {
	ctx, console := cmd.Context(), x.console()
	defer console.clear()
	paths = ospath.Expand(paths)
	formats, err := x.formats()
	if err != nil {
		return err
	}
	set, err := rules.Load(ospath.Expand(x.packs)...)
	if err != nil {
		return err
	}
	c, err := x.open(cmd, paths)
	if err != nil {
		return err
	}
	defer c.Close()
	loaded, err := ingest.Run(ctx, c, paths, x.reading(console))
	if err != nil {
		return err
	}
	console.problems(loaded)
	if err := set.Audit(
		ctx,
		c,
		rules.Options{Timeout: x.timeout, Warnings: loaded.Warnings, Progress: console.progress, Timed: console.timed},
	); err != nil {
		return err
	}
	began := time.Now()
	r, err := report.Build(ctx, c, formats...)
	if err != nil {
		return err
	}
	r.All = x.all
	console.timed("report", time.Since(began))
	console.clear()
	if formats[0] == report.Table {
		err = r.WriteTerminal(cmd.OutOrStdout(), wantsColour())
	} else {
		err = r.Write(cmd.OutOrStdout(), formats[0])
	}
	for i, output := range x.outputs {
		err = errors.Join(
			err,
			outfile.Write(ctx, c, output, func(w io.Writer) error { return r.Write(w, formats[1+i]) }),
		)
	}
	verdict := x.judge(r, loaded.Complete(), console)
	if err == nil && x.opens {
		err = openReport(ctx, c, r, x.outputs, paths, console)
	}
	return cmp.Or(err, verdict)
}

// judge returns the exit code.
func (x *audit) judge(r *report.Report, complete bool, console *console) error {
	for _, warning := range r.Warnings {
		console.warn(warning)
	}
	for _, rule := range r.Rules {
		if rule.Outcome == string(rules.Error) {
			complete = false
			console.print("tallytrace: rule %s: %s", rule.ID, rule.Reason)
		}
	}
	switch {
	case !complete:
		return incomplete
	case x.failOn != "none" && slices.ContainsFunc(r.Findings, func(f *report.Finding) bool {
		return f.Explanation == "" && rules.Severity(f.Severity).Rank() >= rules.Severity(x.failOn).Rank()
	}):
		return found
	}
	return nil
}
