package main

import (
	"errors"
	"io"
	"os"

	"github.com/spf13/cobra"

	"tallytrace/internal/base/text"
	"tallytrace/query"
	"tallytrace/schema"
)

func (a *app) query() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "query --db CASE [SQL]",
		Short: "Run SQL on a case, or open a shell",
		Long: `Run SQL on a case, which is opened read-only. With no SQL, a terminal gets a shell, and piped input
runs as a script. In either, .tables lists the views and .schema VIEW describes one.`,
		Example: `  tallytrace query --db county.duckdb
  tallytrace query --db county.duckdb "FROM reconciliation WHERE unexplained <> 0"
  tallytrace query --db county.duckdb --file turnout.sql --format csv > turnout.csv`,
	}
	file, format := cmd.Flags().
		String("file", "", "read the SQL from this `FILE`"),
		cmd.Flags().
			String("format", "table", "print as table, json, csv or markdown")
	cmd.Flags().
		BoolVar(&a.engine.AllowFiles, "allow-files", false, "let the SQL read other files, COPY to new ones and "+
			"ATTACH other cases")
	return a.onCase(cmd, func(c *schema.Case, args []string) error {
		session, err := query.Open(cmd.Context(), c, cmd.OutOrStdout(), *format)
		if err != nil {
			return err
		}
		defer session.Close()
		var script []byte
		switch {
		case len(args) > 1:
			return errors.New("put the SQL in quotes, as one argument")
		case len(args) > 0 && *file != "":
			return errors.New("give the SQL or --file, not both")
		case len(args) > 0:
			script = []byte(args[0])
		case *file != "":
			script, err = os.ReadFile(*file)
		case isTerminal(os.Stdin):
			return session.Shell(cmd.Context(), cmd.ErrOrStderr())
		default:
			script, err = io.ReadAll(cmd.InOrStdin())
		}
		if err == nil {
			err = session.Run(cmd.Context(), string(text.Decode(script)))
		}
		if errors.Is(err, query.ErrQuit) {
			return nil
		}
		return err
	})
}
