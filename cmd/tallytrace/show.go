package main

import (
	"github.com/spf13/cobra"

	"tallytrace/report"
	"tallytrace/schema"
)

func (a *app) show() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "show --db CASE FINDING",
		Short: "Print a finding with the lines around its evidence",
		Long: "Print a finding with the lines around its evidence. The lines come from the case, so the " +
			"original files need not be there.",
		Example: "  tallytrace show --db county.duckdb 3f9a1c07 --context 10",
		Args:    cobra.ExactArgs(1),
	}
	around := cmd.Flags().Uint16("context", 3, "how many `LINES` to show on each side")
	return a.onCase(cmd, func(c *schema.Case, args []string) error {
		return report.Show(cmd.Context(), c, cmd.OutOrStdout(), args[0], int(*around))
	})
}
