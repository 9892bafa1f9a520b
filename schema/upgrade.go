package schema

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/evidence/source"
	"tallytrace/internal/model/election"
	"tallytrace/internal/model/lexicon"
)

// isStale reports whether the attached case has an older format, or views that another release made.
func (c *Case) isStale(ctx context.Context, version int) bool {
	current, err := c.Current(ctx)
	return version < FormatVersion || err == nil && !current
}

// upgrade migrates a writable case to this format, and gives it this version's views. Its last audit stays, and so
// do the meanings under which that was made. The case does not count as current, so the next ingest or audit works
// everything out afresh.
func upgrade(ctx context.Context, tx *Tx, version int) error {
	if err := migrate(ctx, tx, version, migrations); err != nil {
		return err
	}
	d, err := storedDerivation(ctx, tx)
	if err == nil {
		err = tx.derive(ctx, d)
	}
	if err != nil {
		return fmt.Errorf("bringing the views of a case of format %d up to date: %w", version, err)
	}
	return nil
}

// storedDerivation recovers what a case's present views were derived from.
func storedDerivation(ctx context.Context, tx *Tx) (Derivation, error) {
	d := Derivation{Election: new(election.File), kept: map[lexicon.Event]meaningRow{}}
	type stored struct {
		FileID   int32
		Timezone string
	}
	was, err := duck.One[stored](ctx, tx.conn, "SELECT file_id, timezone FROM tt_calc.election")
	if err == nil && was.FileID != 0 {
		err = source.Each(ctx, tx.conn, []int32{was.FileID}, func(_ int32, r io.Reader) error {
			data, err := io.ReadAll(r)
			if err == nil {
				d.Election, err = election.Parse(data)
			}
			return err
		})
	}
	if err != nil {
		return d, err
	}
	d.ElectionFile, d.Election.Timezone = was.FileID, was.Timezone
	type keptMeaning struct {
		Event   lexicon.Event
		Meaning meaningRow
	}
	return d, duck.Each(ctx, tx.conn, func(k keptMeaning) error {
		d.kept[k.Event] = k.Meaning
		return nil
	}, `SELECT {'profile_id': profile_id, 'lexicon': lexicon, 'manufacturer': manufacturer, 'model': model,
			'event_id': event_id, 'type': type, 'description': w.description, 'documented': documented} AS event,
			m AS meaning
		FROM tt_calc.documented w JOIN tt_calc.meanings m USING (wording_id)`)
}

// upgradeCopy attaches an upgraded, private copy of the case in its place, so that reading a case never changes it.
func (c *Case) upgradeCopy(ctx context.Context, version int) error {
	private := filepath.Join(c.spill.Path, "upgraded")
	if err := copyFile(c.path, private); err != nil {
		return fmt.Errorf("%s is of another release, and is read through a temporary copy: %w", c.path, err)
	}
	if exists(c.path + ".wal") {
		if err := copyFile(c.path+".wal", private+".wal"); err != nil {
			return err
		}
	}
	if err := c.makeWritable(ctx, private, version); err != nil {
		return err
	}
	return c.attach(ctx, private, "READ_ONLY")
}

func copyFile(from, to string) error {
	in, err := os.Open(from)
	if err != nil {
		return err
	}
	defer in.Close()
	out, err := os.OpenFile(to, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return err
	}
	_, err = io.Copy(out, in)
	return errors.Join(err, out.Close())
}
