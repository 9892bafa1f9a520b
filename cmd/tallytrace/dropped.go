package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"
)

const welcome = `tallytrace audits an election from its logs.

To run an audit:
  1. Put the logs, results and other records in one folder.
  2. Drag that folder onto tallytrace.exe, and drop it there.
  3. Wait for the report to open in your browser.

Your files are only read, and nothing is sent anywhere.
For all else, open a Command Prompt in this folder and type: tallytrace --help
`

// isFromDesktop reports whether arguments are what a double click or a drop gives: none, or only full paths. A shortcut
// or a scheduled task that names a command also has a window of its own, but must not wait for a key.
func isFromDesktop(args []string) bool {
	return !slices.ContainsFunc(args, func(arg string) bool { return !filepath.IsAbs(arg) })
}

// serveDesktop makes the program audit what was dropped on it, or say how to use it.
func serveDesktop(root *cobra.Command, paths []string) {
	if len(paths) == 0 {
		root.RunE = func(cmd *cobra.Command, _ []string) error {
			_, err := fmt.Fprint(cmd.OutOrStdout(), welcome)
			return err
		}
		return
	}
	fmt.Fprintln(os.Stderr, "Auditing. The report will open in your browser.")
	root.SetArgs(append([]string{"audit", "--open"}, paths...))
}

// suggestAudit adds to the error for an unknown command, if that is the name of a file or a folder.
func suggestAudit(root *cobra.Command, args []string, err error) error {
	if err == nil || len(args) == 0 {
		return err
	}
	_, _, unknown := root.Find(args)
	if _, absent := os.Stat(args[0]); unknown == nil || absent != nil {
		return err
	}
	return fmt.Errorf(`%s is not a command. To audit it: tallytrace audit "%[1]s" --open`, filepath.Clean(args[0]))
}
