package load

import (
	"cmp"
	"context"
	"database/sql"
	"fmt"
	"slices"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/overlap"
	"tallytrace/internal/model/record"
)

// rollRow says how a file of cast vote records was set beside the others.
type rollRow struct {
	FileID    int32
	Numbering string
	SameAs    record.Opt[int32]
}

func (rollRow) Table() string { return "cvr_rolls" }

// Roll implements format.RollKeeper.
func (s *sink) Roll() *overlap.Roll { return s.roll }

// readTogether reads files so that each cast vote record counts once. Those of its files that have records to leave out
// are read a second time. The ledger sees to it that a case's files of such records are all read, or none.
func (ld loader) readTogether(ctx context.Context, conn *sql.Conn, files []*entry) error {
	cards := slices.DeleteFunc(slices.Clone(files), func(in *entry) bool { return !in.reader.HoldsCards })
	if len(cards) < 2 {
		return ld.readAll(ctx, conn, files, files)
	}
	owners, earlier := map[*overlap.Roll]*entry{}, map[*entry][]record.Problem{}
	for _, in := range cards {
		in.roll = new(overlap.Roll)
		owners[in.roll], earlier[in] = in, slices.Clone(in.faults)
	}
	if err := ld.readAll(ctx, conn, files, files); err != nil {
		return err
	}
	cards = slices.DeleteFunc(cards, func(in *entry) bool { return !in.Status.Loaded() })
	slices.SortFunc(cards, func(a, b *entry) int { return cmp.Compare(a.SHA256, b.SHA256) }) // so no name breaks a tie
	var rolls []*overlap.Roll
	for _, in := range cards {
		rolls = append(rolls, in.roll)
	}
	overlap.Settle(rolls)
	again := slices.DeleteFunc(slices.Clone(cards), func(in *entry) bool { return !in.roll.NeedsRereading() })
	for _, in := range again {
		in.faults = append(earlier[in], overlapProblems(in, owners)...)
	}
	if len(again) > 0 {
		if err := deleteRows(ctx, conn, fileIDs(again)); err != nil {
			return err
		}
		if err := ld.readAll(ctx, conn, again, files); err != nil {
			return err
		}
	}
	return duck.Load(ctx, conn, "tt_raw", func(add func(duck.Row)) {
		for _, in := range cards {
			row := rollRow{FileID: in.FileID, Numbering: in.roll.Verdict().Numbering}
			if original := owners[in.roll.Verdict().SameAs]; original != nil {
				row.SameAs = record.Some(original.FileID)
			}
			add(row)
		}
	})
}

func overlapProblems(in *entry, owners map[*overlap.Roll]*entry) (problems []record.Problem) {
	v := in.roll.Verdict()
	for _, c := range v.Rivals {
		problems = append(problems, record.Problem{Line: c.Line, Kind: record.Unread, Message: fmt.Sprintf(
			"%s and %s give records of the same number differently: %s, of which this is the first; the votes of "+
				"those count in neither file, and each is at most one ballot; if one export replaces the other, "+
				"give only that one", in.Path, owners[c.With].Path, text.Number(c.Records))})
	}
	for _, c := range v.Shares {
		problems = append(problems, record.Problem{Line: c.Line, Kind: record.Note, Message: fmt.Sprintf(
			"records that %s holds too are counted once: %s", owners[c.With].Path, text.Number(c.Records))})
	}
	return problems
}
