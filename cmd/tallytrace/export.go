package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"tallytrace/cmd/tallytrace/internal/export"
	"tallytrace/internal/base/text"
	"tallytrace/schema"
)

func (a *app) export() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "export --db CASE --to FORMAT --output PATH",
		Short: "Write a case as Parquet, NIST logs or Timesketch events",
		Long: `Write a case for other tools. parquet makes a folder with a file for each view. nist-xml and nist-json
write all the events as one NIST SP 1500-101 version 1 log. timesketch writes JSON Lines.

Event text that may give a voter's identity, a selection or a password is withheld, and so are totals from which
masked votes could be worked out.`,
		Example: `  tallytrace export --db county.duckdb --to parquet --output county-parquet
  tallytrace export --db county.duckdb --to nist-xml --output county.xml`,
		Args:   cobra.NoArgs,
		PreRun: func(*cobra.Command, []string) { a.engine.AllowFiles = true },
	}
	to := cmd.Flags().String("to", "", "the `FORMAT`: parquet, nist-xml, nist-json or timesketch")
	output := cmd.Flags().StringP("output", "o", "", "the `PATH` to write")
	keep := cmd.Flags().Bool("keep-secrets", false, "keep text that may give a voter's identity, vote or password")
	return a.onCase(cmd, func(c *schema.Case, _ []string) error {
		if *to == "" || *output == "" {
			return errors.New("give both --to and --output; see `tallytrace export --help`")
		}
		done, err := export.Write(cmd.Context(), c, export.Options{To: *to, Path: *output, KeepSecrets: *keep})
		if err != nil {
			return err
		}
		said := fmt.Sprintf("Wrote %s.\n", done.Wrote)
		if done.Withheld > 0 {
			said += fmt.Sprintf("Withheld the text of %s, which may give a voter's identity, a selection or a "+
				"password. --keep-secrets keeps it.\n", text.Count(done.Withheld, "event"))
		}
		if len(done.Emptied) > 0 {
			said += fmt.Sprintf("Left out the rows of %s, from which votes that the county masked could be worked "+
				"out. --keep-secrets keeps them.\n", strings.Join(done.Emptied, ", "))
		}
		_, err = fmt.Fprint(cmd.OutOrStdout(), said)
		return err
	})
}
