package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"tallytrace/cmd/tallytrace/internal/draft"
	"tallytrace/ingest"
	"tallytrace/internal/base/text"
	"tallytrace/schema"
)

func (a *app) init() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "init DIR",
		Short: "Draft an election file and an inventory from the evidence",
		Long: `Read a folder of evidence, and draft election.yaml and inventory.csv in it, with the ground of each
inferred value, for you to correct. Nothing is overwritten: where the folder has one of the two,
it is obeyed and only the other is drafted.`,
		Example: `  tallytrace init county/
  tallytrace init county/ --tz America/New_York`,
	}
	options := readingFlags(cmd.Flags())
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if len(args) != 1 {
			return errors.New("name one folder of evidence: tallytrace init DIR")
		}
		console := a.console()
		defer console.clear()
		return a.draft(cmd, args[0], options(console), console)
	}
	return cmd
}

func (a *app) draft(cmd *cobra.Command, dir string, options ingest.Options, console *console) error {
	if info, err := os.Stat(dir); err != nil {
		return err
	} else if !info.IsDir() {
		return fmt.Errorf("%s is not a folder; put the evidence in one, and name that", dir)
	}
	election := target{path: filepath.Join(dir, draft.ElectionName), format: "election"}
	inventory := target{path: filepath.Join(dir, draft.InventoryName), format: "inventory"}
	if election.rival(nil) != "" && inventory.rival(nil) != "" {
		return fmt.Errorf("%s and %s both exist, and init never overwrites", election.path, inventory.path)
	}
	c, err := schema.Temporary(cmd.Context(), a.engine)
	if err != nil {
		return err
	}
	defer c.Close()
	loaded, err := ingest.Run(cmd.Context(), c, []string{dir}, options)
	if err != nil {
		return err
	}
	d, err := draft.From(cmd.Context(), c.DB())
	if err != nil {
		return err
	}
	rows, err := d.Inventory()
	if err != nil {
		return err
	}
	// The election file may name the very inventory that is about to be drafted.
	if rows != nil && inventory.rival(loaded.Files) == "" {
		loaded.Failures = slices.DeleteFunc(loaded.Failures, func(failure string) bool {
			return strings.HasSuffix(failure, text.Quote(draft.InventoryName)+", is not there")
		})
	}
	console.problems(loaded)
	if !slices.ContainsFunc(loaded.Files, func(f ingest.File) bool { return f.Records > 0 }) {
		return fmt.Errorf("%s has no evidence that could be read, so there is nothing to draft", dir)
	}
	wroteInventory, err := inventory.write(cmd.OutOrStdout(), rows, loaded.Files)
	if err != nil {
		return err
	}
	wroteElection, err := election.write(cmd.OutOrStdout(), d.Election(wroteInventory), loaded.Files)
	if err == nil && (!loaded.Complete() || !wroteInventory && !wroteElection) {
		return incomplete
	}
	return err
}

// target is a file to draft.
type target struct{ path, format string }

// rival returns what stands in the draft's way: anything at its path, or a file of its format under another name.
func (t target) rival(files []ingest.File) string {
	if _, err := os.Lstat(t.path); err == nil {
		return t.path
	}
	if i := slices.IndexFunc(files, func(f ingest.File) bool { return f.Format == t.format }); i >= 0 {
		return files[i].Path
	}
	return ""
}

// write makes the file unless it has a rival or no content, and says what it did.
func (t target) write(out io.Writer, content []byte, files []ingest.File) (wrote bool, err error) {
	name, said := filepath.Base(t.path), "Drafted "+t.path+"."
	switch rival := t.rival(files); {
	case rival != "":
		said = fmt.Sprintf("Kept %s as it is, and drafted no %s.", rival, name)
	case content == nil:
		said = fmt.Sprintf("Drafted no %s: the evidence shows nothing to list in it.", name)
	default:
		f, err := os.OpenFile(t.path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if err != nil {
			return false, err
		}
		_, err = f.Write(content)
		if err = errors.Join(err, f.Close()); err != nil {
			return false, errors.Join(err, os.Remove(t.path)) // half a draft would be obeyed
		}
		wrote = true
	}
	_, err = fmt.Fprintln(out, text.Printable(said))
	return wrote, err
}
