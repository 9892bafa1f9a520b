package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"tallytrace/ingest"
	"tallytrace/internal/base/text"
	"tallytrace/schema"
)

func (a *app) remove() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "remove --db CASE PATH...",
		Short: "Take files out of a case",
		Long: `Take files out of a case, with their records and the case's copies of them. Name each by its path in the
case, or by the start of its SHA-256. The originals are not touched. The last audit is discarded.`,
		Example: `  tallytrace remove --db county.duckdb logs/other-county.txt
  tallytrace remove --db county.duckdb 3fa91c07`,
	}
	path := cmd.Flags().String("db", "", "the `CASE` to take them from")
	cmd.RunE = func(cmd *cobra.Command, names []string) error {
		if *path == "" || len(names) == 0 {
			return errors.New("give a case and some of its files: tallytrace remove --db CASE PATH")
		}
		c, err := schema.Edit(cmd.Context(), *path, a.engine)
		if err != nil {
			return err
		}
		defer c.Close()
		removed, err := ingest.Remove(cmd.Context(), c, names)
		if err != nil {
			return err
		}
		for _, name := range removed {
			fmt.Fprintln(cmd.OutOrStdout(), "removed:", text.Printable(name))
		}
		_, err = fmt.Fprintf(cmd.OutOrStdout(), "Took %s out of the case. Audit it again for its findings.\n",
			text.Count(len(removed), "file"))
		return err
	}
	return cmd
}
