package main

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/base/text"
	"tallytrace/internal/evidence/notes"
	"tallytrace/internal/report/build"
	"tallytrace/schema"
)

func (a *app) note() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "note --db CASE FINDING --status STATUS TEXT",
		Short: "Record what was asked or decided about a finding",
		Long: `Add a note to a finding, with its status: open, asked, explained or confirmed. Notes are kept beside
the case, in a file that only grows, and reports show them. An explained finding puts no ballot in
question and does not count for --fail-on, until it grows.`,
		Example: `  tallytrace note --db county.duckdb 3f9a1c07 --status asked "Wrote to the clerk."
  tallytrace note --db county.duckdb 3f9a1c07 --status explained --by "Ann Lee" "The scanner jammed."`,
	}
	typed := cmd.Flags().String("status", "", "the finding's `STATUS` from now on: open, asked, explained or confirmed")
	by := cmd.Flags().String("by", "", "the author's `NAME` (default: your own on this computer)")
	cmd.Args = func(_ *cobra.Command, args []string) error {
		if len(args) < 2 || *typed == "" {
			return errors.New("give a finding's id, a --status and the note's text; see `tallytrace note --help`")
		}
		return nil
	}
	return a.onCase(cmd, func(c *schema.Case, args []string) error {
		status, err := notes.ParseStatus(*typed)
		if err != nil {
			return err
		}
		all, err := build.Findings(cmd.Context(), c, nil)
		if err != nil {
			return err
		}
		f, err := build.WithID(all, args[0])
		if err != nil {
			return err
		}
		day, err := duck.One[time.Time](cmd.Context(), c.DB(), "SELECT day FROM election_day")
		if err != nil {
			return err
		}
		path := notes.PathFor(c.Path())
		n, err := notes.New(build.About(f, day), status, *by, strings.Join(args[1:], " "))
		if err == nil {
			err = notes.Append(path, n)
		}
		if err != nil {
			return err
		}
		fmt.Fprintf(cmd.OutOrStdout(), "%s is %s. The note is in %s\n", f.ID, status, text.Printable(path))
		if f.Explanation != "" && status != notes.Explained {
			a.console().
				warn("the election file explains it too, so it counts as explained until that entry is taken out")
		}
		return nil
	})
}
