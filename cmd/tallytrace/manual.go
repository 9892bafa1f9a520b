package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"tallytrace/internal/base/version"
)

// manual writes the manual page from the commands' own help, for `make dist` and `make install`.
func manual() *cobra.Command {
	return &cobra.Command{Use: "manual", Hidden: true, Args: cobra.NoArgs, Run: func(cmd *cobra.Command, _ []string) {
		w, root := cmd.OutOrStdout(), cmd.Root()
		fmt.Fprintf(
			w,
			".TH TALLYTRACE 1 \"\" \"tallytrace %s\"\n.SH NAME\ntallytrace \\- audit an election from its logs\n"+
				".SH DESCRIPTION\n",
			version.Number,
		)
		describe(w, root)
		fmt.Fprintln(w, ".SH COMMANDS")
		var visit func(*cobra.Command)
		visit = func(parent *cobra.Command) {
			for _, c := range parent.Commands() {
				if c.IsAvailableCommand() && c.Name() != "completion" {
					fmt.Fprintf(w, ".SS %s\n", roff(c.UseLine()))
					describe(w, c)
					visit(c)
				}
			}
		}
		visit(root)
	}}
}

var roff = strings.NewReplacer(`\`, `\e`, "-", `\-`, "\n.", "\n\\&.", "\n'", "\n\\&'", "\n\n", "\n.PP\n").Replace

func describe(w io.Writer, c *cobra.Command) {
	about := c.Long
	if about == "" {
		about = c.Short
	}
	fmt.Fprintln(w, roff(about))
	for _, block := range []string{plainUsage(c.LocalFlags().FlagUsagesWrapped(72)), c.Example} {
		if block != "" {
			fmt.Fprintf(w, ".PP\n.nf\n%s\n.fi\n", roff(strings.TrimRight(block, "\n")))
		}
	}
}
