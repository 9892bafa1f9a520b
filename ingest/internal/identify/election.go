package identify

import (
	"context"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"tallytrace/ingest/internal/formats"
	"tallytrace/ingest/internal/sticky"
	"tallytrace/internal/base/ospath"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/election"
)

// chosenElection is the election file in force.
type chosenElection struct {
	file     *election.File // empty if there is none
	given    *Input         // nil if this run brought none
	flags    sticky.Flags   // less an earlier time zone, where a new file states its own
	replaced []int32
}

// chooseElection reads the election file among the inputs, and gives it its role, or else reads the kept one.
func chooseElection(ctx context.Context, inputs []Input, req Request) (c chosenElection, err error) {
	c = chosenElection{file: new(election.File), flags: req.Flags}
	if c.given, err = findElection(inputs, req.Kept); err != nil {
		return c, err
	}
	switch previous := req.Kept.with(Election); {
	case c.given != nil:
		if c.file, err = parse(ctx, c.given.companion(), election.Parse); err != nil {
			return c, err
		}
		c.given.Role, c.replaced = Election, fileIDs(previous)
		isNew := len(previous) == 0 || previous[0].SHA256 != c.given.SHA256
		if isNew && c.file.Timezone != "" && !req.ZoneGiven {
			c.flags = c.flags.WithoutZone()
		}
	case len(previous) > 0:
		if c.file, err = parse(ctx, previous[0], election.Parse); err != nil {
			return c, err
		}
	}
	if zone := c.flags.Zone(); zone != "" {
		c.file.Timezone = zone
	}
	return c, nil
}

// findElection returns the election file among the inputs, if there is one.
func findElection(inputs []Input, kept Kept) (*Input, error) {
	if flagged := given(inputs, Election); len(flagged) > 0 {
		return flagged[0].input, nil
	}
	var found *Input
	for i := range inputs {
		in := &inputs[i]
		name := strings.ToLower(path.Base(in.Path))
		usual := in.Top && (name == "election.yaml" || name == "election.yml") && in.Reader == nil
		switch {
		case !usual && (!in.Named || in.hint != Election), in.Status != "", !in.Named && kept.passedOver(&in.File):
		case found == nil:
			found = in
		case found.SHA256 != in.SHA256:
			return nil, fmt.Errorf(
				"%s and %s are both election files, and a case is one election: choose one with --election",
				found.Path,
				in.Path,
			)
		}
	}
	return found, nil
}

// inventory is the result of looking for the inventory that an election file names.
type inventory struct {
	input    *Input  // among the run's inputs or the fetched ones; nil if there is none
	fetched  []Input // what had to be brought in from outside the paths given
	replaced []int32
	failures []string
}

func findInventory(
	inputs []Input, chosen chosenElection, kept Kept, fetch func(path string) ([]Input, error),
) (inventory, error) {
	previous := kept.with(Inventory)
	replaced := fileIDs(previous)
	if chosen.file.Inventory == "" {
		return inventory{replaced: replaced}, nil
	}
	name := strings.ReplaceAll(chosen.file.Inventory, `\`, "/")
	origin, member := beside(chosen.given, name)
	at := slices.IndexFunc(inputs, func(in Input) bool {
		return strings.EqualFold(in.Origin, origin) && strings.EqualFold(in.Member, member)
	})
	if at >= 0 {
		return inventory{input: &inputs[at], replaced: replaced}, nil
	}
	if _, err := os.Stat(origin); member == "" && err == nil {
		fetched, err := fetch(filepath.FromSlash(origin))
		if err != nil {
			return inventory{}, err
		}
		if len(fetched) > 0 {
			return inventory{input: &fetched[0], fetched: fetched, replaced: replaced}, nil
		}
	}
	if slices.ContainsFunc(previous, func(c Companion) bool { return path.Base(c.Path) == path.Base(name) }) {
		return inventory{}, nil
	}
	failure := fmt.Sprintf("%s: the inventory that it names, %s, is not there",
		chosen.given.Path, text.Quote(chosen.file.Inventory))
	return inventory{failures: []string{failure}}, nil
}

// beside returns the place of a file that another names, relative to itself.
func beside(in *Input, name string) (origin, member string) {
	switch {
	case in.Member != "":
		return in.Origin, path.Join(path.Dir(in.Member), name)
	case filepath.IsAbs(name):
		return ospath.Stored(filepath.Clean(name)), ""
	}
	return ospath.Stored(filepath.Join(filepath.Dir(in.Origin), name)), ""
}

// assign gives the inventory its role, and a reader if none has claimed it.
func (i inventory) assign(list formats.List) {
	if in := i.input; in != nil && in.Status == "" && in.Role == "" {
		if in.Role = Inventory; in.Reader == nil {
			in.Reader = list.Named(string(Inventory))
		}
	}
}
