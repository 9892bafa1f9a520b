// Command tallytrace audits an election from its logs.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"regexp"
	"runtime"
	"strings"
	"syscall"
	_ "time/tzdata" // zones work on a machine that has none

	"github.com/spf13/cobra"

	"tallytrace/cmd/tallytrace/internal/desktop"
	"tallytrace/ingest"
	"tallytrace/internal/base/text"
	"tallytrace/internal/base/version"
	"tallytrace/schema"
)

// exit ends the program with a code, once what there is to say has been said.
type exit int

// The exit codes other than 0.
const (
	found       exit = 1 // a finding reached --fail-on, or validate or verify found a fault
	incomplete  exit = 2
	interrupted exit = 130
)

func (e exit) Error() string { return fmt.Sprint("exit ", int(e)) }

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	if os.Getenv("GOGC") == "" {
		paceCollector()
	}
	failWritesSoftly()
	cobra.MousetrapHelpText = "" // cobra would refuse to run when started from the Explorer of Windows
	root, args := newRoot(), desktop.Arguments()
	root.SetArgs(args)
	fromDesktop := isFromDesktop(args) && desktop.HasOwnWindow()
	if fromDesktop {
		serveDesktop(root, args)
	}
	err := root.ExecuteContext(ctx)
	if !fromDesktop {
		err = suggestAudit(root, args, err)
	}
	code, said := errors.AsType[exit](err)
	switch {
	case err == nil, said:
	case isBrokenPipe(err):
		code = incomplete
	case ctx.Err() != nil:
		code = interrupted
		fmt.Fprintln(
			os.Stderr,
			"tallytrace: interrupted; a case holds only whole steps, so the same command will finish the work",
		)
	default:
		code = incomplete
		fmt.Fprintln(os.Stderr, "tallytrace:", text.PrintableLines(err.Error()))
	}
	stop()
	if fromDesktop && code != interrupted {
		desktop.WaitForKey()
	}
	os.Exit(int(code))
}

// app holds the flags that every command has.
type app struct {
	engine  schema.Options
	timings bool
}

var memorySize = regexp.MustCompile(`(?i)^\d+(\.\d+)? ?[KMGT](i?B)?$`)

// plainUsage blanks what the flag library writes after each switch, which needs no value.
func plainUsage(usage string) string {
	const values = "[=true|false]"
	return strings.ReplaceAll(usage, values, strings.Repeat(" ", len(values)))
}

func newRoot() *cobra.Command {
	a, showVersion := new(app), false
	root := &cobra.Command{
		Use:   "tallytrace",
		Short: "Audit an election from its logs",
		Long: `tallytrace loads voting machines' event logs, election definitions and published results into one
DuckDB file, checks them with rule packs, and reports each anomaly beside the totals that it touches.

It exits with 0 when done; 1 when a finding reached --fail-on, or validate or verify found a fault;
and 2 when the work is not complete.`,
		Example: `  tallytrace demo county            write a simulated election to try it on
  tallytrace audit county           audit a folder of evidence
  tallytrace view county            audit it, and look at it in a browser
  tallytrace audit county --db county.duckdb --report report.html`,
		SilenceErrors: true, SilenceUsage: true,
		PersistentPreRunE: func(*cobra.Command, []string) error {
			if a.engine.MemoryLimit != "" && !memorySize.MatchString(a.engine.MemoryLimit) {
				return fmt.Errorf(
					"--memory-limit %s: give a size with its unit, such as 500MB or 2GB",
					a.engine.MemoryLimit,
				)
			}
			if a.engine.Threads < 0 {
				return errors.New("--threads must be at least 1")
			} else if a.engine.Threads > 0 {
				runtime.GOMAXPROCS(a.engine.Threads)
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, _ []string) error {
			if !showVersion {
				return cmd.Help()
			}
			engine, err := schema.EngineVersion(cmd.Context())
			fmt.Fprintf(
				cmd.OutOrStdout(),
				"tallytrace %s\ncase format %d\nDuckDB %s\nlibxml2 %s\ncommit %s\n",
				version.Number,
				schema.FormatVersion,
				engine,
				ingest.LibXMLVersion(),
				version.Commit(),
			)
			return err
		},
	}
	root.Flags().
		BoolVar(&showVersion, "version", false, "print the versions of the program, the case format, DuckDB and "+
			"libxml2, and the commit")
	flags := root.PersistentFlags()
	flags.IntVar(&a.engine.Threads, "threads", 0, "use `N` threads (default: one a core)")
	flags.StringVar(
		&a.engine.MemoryLimit,
		"memory-limit",
		"",
		"memory for DuckDB, such as 2GB; past this `SIZE` it spills to a temporary folder",
	)
	flags.BoolVar(&a.timings, "timings", false, "print the time of each stage and rule")
	cobra.AddTemplateFunc("plain", plainUsage)
	root.SetUsageTemplate(strings.ReplaceAll(root.UsageTemplate(), ".FlagUsages |", ".FlagUsages | plain |"))
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see `%s --help`", err, cmd.CommandPath())
	})
	root.AddCommand(a.audit(), a.init(), a.ingest(), a.remove(), a.validate(), a.query(), a.rules(), a.show(),
		a.view(), a.note(), a.report(), a.verify(), a.export(), demo(), manual())
	return root
}

// onCase gives a command a --db flag, and runs it on that case, read-only.
func (a *app) onCase(cmd *cobra.Command, run func(c *schema.Case, args []string) error) *cobra.Command {
	path := cmd.Flags().String("db", "", "the `CASE`, a file made by ingest or audit")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *path == "" {
			return errors.New("name the case with --db; `tallytrace audit FOLDER --db CASE` makes one")
		}
		c, err := schema.Open(cmd.Context(), *path, a.engine)
		if err != nil {
			return err
		}
		defer c.Close()
		return run(c, args)
	}
	return cmd
}
