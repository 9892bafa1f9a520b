package main

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"tallytrace/ingest"
	"tallytrace/internal/base/ospath"
	"tallytrace/internal/base/text"
	"tallytrace/schema"
)

// readingFlags adds the flags of every command that reads evidence. Its result gives their values.
func readingFlags(flags *pflag.FlagSet) func(*console) ingest.Options {
	var o ingest.Options
	flags.StringVar(&o.Election, "election", "", "the election `FILE` (default: election.yaml at the top of a folder)")
	flags.StringVar(&o.Timezone, "tz", "", "the `ZONE` of times that carry none, such as America/New_York")
	flags.StringVar(&o.As, "as", "", "read named files, and those not recognised, as this `FORMAT`")
	flags.StringArrayVar(
		&o.LogFormats,
		"log-format",
		nil,
		"a YAML `FILE` that describes another log format; may be repeated",
	)
	flags.StringArrayVar(&o.Trust, "trust", nil, "a `PEM` file of certificates that may sign logs; may be repeated")
	flags.Uint16Var(&o.GEMSPort, "gems-port", 0, "the GEMS server's TCP `PORT` (default 3030)")
	limits := map[string]*int{}
	for _, l := range ingest.Limits() {
		limits[l.Flag] = flags.Int(strings.TrimPrefix(l.Flag, "--"), l.Default, l.Usage)
	}
	return func(c *console) ingest.Options {
		o.Limits, o.Warn, o.Progress, o.Timed = map[string]int{}, c.warn, c.progress, c.timed
		o.LogFormats, o.Trust = ospath.Expand(o.LogFormats), ospath.Expand(o.Trust)
		for flag, value := range limits {
			if flags.Changed(strings.TrimPrefix(flag, "--")) {
				o.Limits[flag] = *value
			}
		}
		return o
	}
}

func (a *app) ingest() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "ingest --db CASE PATH...",
		Short: "Load evidence into a case",
		Long: `Load files, folders and archives into a case, which is made if it does not exist. Formats are told by
content. A file that the case already has changes nothing.`,
		Example: `  tallytrace ingest --db county.duckdb logs/ results.xml
  tallytrace ingest --db county.duckdb --log-format acme.yaml acme-logs.zip`,
	}
	path, options := cmd.Flags().String("db", "", "the `CASE` to add to"), readingFlags(cmd.Flags())
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		if *path == "" || len(paths) == 0 && cmd.Flags().NFlag() < 2 {
			return errors.New("give a case and some evidence: tallytrace ingest --db CASE PATH")
		}
		c, err := schema.Create(cmd.Context(), *path, a.engine)
		if err != nil {
			return err
		}
		defer c.Close()
		console := a.console()
		defer console.clear()
		result, err := ingest.Run(cmd.Context(), c, ospath.Expand(paths), options(console))
		if err != nil {
			return err
		}
		console.problems(result)
		for _, warning := range result.Warnings {
			console.warn(warning)
		}
		if err := listFiles(cmd.OutOrStdout(), result.Files); err != nil || result.Complete() {
			return err
		}
		return incomplete
	}
	return cmd
}

// How many files and problems are printed. The case has them all.
const shownFiles, shownProblems = 40, 3

func listFiles(w io.Writer, files []ingest.File) error {
	added, listed := 0, 0
	for _, f := range files {
		if f.New {
			added++
		}
		if listed < shownFiles && (len(files) <= shownFiles || f.Status != ingest.OK) {
			listed++
			fmt.Fprintf(w, "%-12s  %-17s %9s  %s\n", f.Status, f.Format, text.Number(f.Records), text.Printable(f.Path))
		}
	}
	_, err := fmt.Fprintf(
		w,
		"%s: %s new, and %s already in the case.\n",
		text.Count(len(files), "file"),
		text.Number(added),
		text.Number(len(files)-added),
	)
	return err
}

func locate(f ingest.File, p ingest.Problem) string {
	if p.Line == 0 {
		return f.Path + ": " + p.Message
	}
	return fmt.Sprintf("%s:%d: %s", f.Path, p.Line, p.Message)
}

// manyFiles is how many files must share a warning for it to be printed once.
const manyFiles = 3

// problems warns of what went wrong in reading, and of notes on a file as a whole.
func (c *console) problems(result *ingest.Result) {
	c.clear()
	printed, unprinted := 0, 0
	sharing, said := map[string]int{}, map[string]bool{} // how many files have each message, and which were printed
	for _, f := range result.Files {
		own := map[string]bool{}
		for _, p := range f.Problems {
			if !own[p.Message] && (f.New || p.Kind != "note") {
				own[p.Message] = true
				sharing[p.Message]++
			}
		}
	}
	for _, wantsNotes := range []bool{false, true} {
		label := map[bool]string{true: "note", false: "warning"}[wantsNotes]
		for _, f := range result.Files {
			own, steers := 0, f.Format == "election" || f.Format == "inventory"
			for _, p := range f.Problems {
				switch isNote := p.Kind == "note"; {
				case isNote != wantsNotes, isNote && (p.Line > 0 && !steers || !f.New || f.Status == ingest.Duplicate):
				case said[p.Message]:
				case printed < shownFiles && sharing[p.Message] >= manyFiles:
					said[p.Message], printed = true, printed+1
					c.print(
						"%s: %s (and the same in %s)",
						label,
						locate(f, p),
						text.Count(sharing[p.Message]-1, "other file"),
					)
				case printed < shownFiles && (own < shownProblems || p.Kind == "cut"):
					own, printed = own+1, printed+1
					c.print("%s: %s", label, locate(f, p))
				default:
					unprinted++
				}
			}
		}
	}
	if unprinted > 0 {
		c.print("warning: and %s more; `tallytrace validate` lists them all", text.Number(unprinted))
	}
	for _, failure := range result.Failures {
		c.print("tallytrace: %s", failure)
	}
}
