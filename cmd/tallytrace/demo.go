package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"tallytrace/internal/base/text"
	"tallytrace/internal/lab/simulate"
)

func demo() *cobra.Command {
	var o simulate.Options
	cmd := &cobra.Command{
		Use:   "demo DIR",
		Short: "Write a simulated election, with an answer key",
		Long: `Write the evidence of a simulated county's election into a new folder. Faults are planted in it, and
answer-key.json lists them. The same flags give the same bytes.`,
		Example: `  tallytrace demo county && tallytrace audit county
  tallytrace demo small --devices 20 --seed 7 --plant device.swap
  tallytrace demo paper --modern --plant reconcile.cvr-total`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			key, err := simulate.Write(args[0], o)
			if err != nil {
				return err
			}
			_, err = fmt.Fprintf(
				cmd.OutOrStdout(),
				"Wrote a simulated election to %s: %s, %s, %s and %s.\nNext: tallytrace audit %[1]s\n",
				args[0],
				text.Count(
					key.Devices,
					"device",
				),
				text.Count(key.Events, "event"),
				text.Count(key.Ballots, "ballot"),
				text.Count(len(key.Faults), "planted fault"),
			)
			return err
		},
	}
	flags := cmd.Flags()
	flags.Uint64Var(&o.Seed, "seed", 1, "the random seed")
	flags.IntVar(&o.Devices, "devices", simulate.DefaultDevices, "how many voting devices")
	flags.BoolVar(&o.Clean, "clean", false, "plant no faults")
	flags.BoolVar(&o.Unprepared, "unprepared", false,
		"write no election file or inventory; the logs number the units, and the results name them")
	flags.BoolVar(&o.Modern, "modern", false,
		"write check-ins, scanner logs, an audit log in PDF, cast vote records and results")
	flags.StringSliceVar(&o.Plant, "plant", nil, "plant faults only for this pack or rule; may be repeated")
	flags.StringVar(
		(*string)(&o.Dialect),
		"dialect",
		string(simulate.Mixed),
		"write logs as mixed, v1-xml, v1-json, draft-2017 or draft-2016",
	)
	return cmd
}
