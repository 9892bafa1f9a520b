// Package identify is the second stage of ingest: it gives each file its reader and its role, and reads the companions
// that say how the others are to be read. It knows no database.
package identify

import (
	"context"
	"fmt"
	"slices"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/formats"
	"tallytrace/ingest/internal/sticky"
	"tallytrace/ingest/internal/walk"
	"tallytrace/internal/evidence/intake"
	"tallytrace/internal/model/election"
	"tallytrace/internal/model/lexicon"
)

// Request is what the user asks for, and what the case remembers.
type Request struct {
	Flags     sticky.Flags
	ZoneGiven bool   // by this run, and not only by an earlier one
	As        string // the format of the files that are named, and of those not recognised
	Kept      Kept
}

// Kept is what a case remembers of earlier runs.
type Kept struct {
	Companions []Companion
	Unused     func(*walk.File) bool // whether the case lists a file as one that it did not use; may be nil
}

func (k Kept) passedOver(f *walk.File) bool { return k.Unused != nil && k.Unused(f) }

// Input is a file, and what is to be done with it. It has a Reader or a Status.
type Input struct {
	walk.File
	Role   Role
	Reader *format.Format
	Chosen bool // the user chose the reader, so it overrules the one that the case used

	hint    Role   // what it looks like, if it has no format
	nearest string // failing that, the format that it comes nearest to
}

// Plan is what identify hands on: all that is needed to read the files.
type Plan struct {
	Inputs   []Input // in order of path
	Failures []string
	Replaced []int32 // the kept companions that are to go, unless they are given again

	Flags    sticky.Flags
	Settings *format.Settings
	Formats  formats.List
	Forced   *format.Format // by --as
	Election *election.File
	Lexicons map[string][]lexicon.Entry
	Mistakes []Mistake
}

// Mistake is one in a kept log format, for which a new one would be refused.
type Mistake struct {
	FileID  int32
	Line    int
	Message string
}

// Files plans the reading of what a walk found. w fetches an inventory that lies outside it.
func Files(ctx context.Context, w walk.Walker, found walk.Found, req Request) (Plan, error) {
	inputs := newInputs(found.Files)
	d := detector{host: w.Host, settings: req.Flags.Settings()}
	known, err := d.recognise(ctx, inputs, req.Kept)
	if err != nil {
		return Plan{}, err
	}
	chosen, err := chooseElection(ctx, inputs, req)
	if err != nil {
		return Plan{}, err
	}
	var list inventory
	if chosen.given != nil {
		fetch := func(path string) ([]Input, error) { return d.fetch(ctx, w, path, known.formats) }
		if list, err = findInventory(inputs, chosen, req.Kept, fetch); err != nil {
			return Plan{}, err
		}
		list.assign(known.formats)
	}
	certificates, untrusted, err := readTrust(ctx, inputs, req.Kept)
	if err != nil {
		return Plan{}, err
	}
	plan := Plan{
		Inputs:   append(inputs, list.fetched...),
		Failures: slices.Concat(found.Failures, list.failures),
		Replaced: slices.Concat(known.replaced, chosen.replaced, list.replaced, untrusted),
		Flags:    chosen.flags,
		Settings: chosen.flags.Settings(),
		Formats:  known.formats,
		Election: chosen.file,
		Lexicons: known.lexicons,
		Mistakes: known.mistakes,
	}
	plan.Settings.GEMS, plan.Settings.Trust = chosen.file.GEMS, certificates
	if req.As != "" {
		if plan.Forced, err = known.formats.Forced(req.As); err != nil {
			return Plan{}, err
		}
	}
	ownFormats := hasFlag(inputs, LogFormat)
	for i := range plan.Inputs {
		in := &plan.Inputs[i]
		in.decide(plan.Forced)
		in.Chosen = in.Reader != nil && (in.Reader == plan.Forced || ownFormats)
	}
	sortByPath(plan.Inputs)
	return plan, nil
}

func newInputs(files []walk.File) []Input {
	inputs := make([]Input, len(files))
	for i, f := range files {
		inputs[i] = Input{File: f, Role: Role(f.Flag)}
	}
	return inputs
}

func sortByPath(inputs []Input) {
	slices.SortStableFunc(inputs, func(a, b Input) int { return a.Compare(&b.File) })
}

// decide gives an input its reader, or the reason why it has none.
func (in *Input) decide(forced *format.Format) {
	switch {
	case in.Status != "":
	case in.Role.Steers():
		in.Reader = in.Role.StandIn()
	case in.Role == Inventory:
	case in.Bytes == 0 && len(in.Faults) == 0:
		in.settle(intake.Unrecognized, "the file is empty")
	case forced != nil && (in.Named || in.Reader == nil && in.hint == ""):
		in.Reader = forced
	case in.Reader != nil:
	case len(in.Faults) > 0:
		in.Status = intake.Rejected
	case in.hint == Election:
		in.settle(intake.Unrecognized, "an election file that is not in use; --election chooses one")
	case in.hint == LogFormat:
		in.settle(intake.Unrecognized, "a log format that is not in use; --log-format adds one")
	case in.nearest != "":
		in.settle(intake.Unrecognized, "not a format that tallytrace reads; %s", in.nearest)
	default:
		in.Status = intake.Unrecognized
	}
}

func (in *Input) settle(status intake.Status, message string, args ...any) {
	in.Reader = nil
	in.Settle(status, message, args...)
}

// Bug describes a panic in a format's code, which costs one file and not the run.
func Bug(panicked any) error {
	return fmt.Errorf("tallytrace failed on this file, which is a bug to report: %v", panicked)
}
