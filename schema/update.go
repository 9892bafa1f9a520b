package schema

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"tallytrace/internal/scratch"
)

// Tx is a transaction on a case.
type Tx struct {
	conn *sql.Conn
}

// Conn returns the connection that holds the transaction.
func (tx *Tx) Conn() *sql.Conn { return tx.conn }

// Update runs change in one transaction on an existing case. Whatever stops
// it, a crash included, leaves the case as it was.
func Update(ctx context.Context, path string, opts Options, change func(*Tx) error) error {
	c, version, err := openChecked(ctx, path, opts)
	if err != nil {
		return err
	}
	if err = c.attach(ctx, path, "READ_WRITE"); err == nil {
		err = c.transact(ctx, func(tx *Tx) error {
			if err := migrate(ctx, tx, version, migrations); err != nil {
				return fmt.Errorf("%s: %w", path, err)
			}
			return change(tx)
		})
	}
	return errors.Join(err, c.Close())
}

// CreateOrUpdate is Update, but makes the case if there is none. A new case
// takes its name only when it is complete.
func CreateOrUpdate(ctx context.Context, path string, opts Options, change func(*Tx) error) error {
	if exists(path) {
		return Update(ctx, path, opts, change)
	}
	draft, err := newDraft(path)
	if err != nil {
		return err
	}
	defer draft.discard()
	if exists(path) { // another process finished first
		return Update(ctx, path, opts, change)
	}
	c, err := start(ctx, path, opts)
	if err != nil {
		return err
	}
	if err = c.attach(ctx, draft.file, "READ_WRITE"); err == nil {
		err = c.transact(ctx, func(tx *Tx) error {
			if err := createTables(ctx, tx); err != nil {
				return err
			}
			return change(tx)
		})
	}
	if err := errors.Join(err, c.Close()); err != nil {
		return err
	}
	return draft.publish(path)
}

// exists takes an empty file, such as mktemp leaves, for none.
func exists(path string) bool {
	info, err := os.Stat(path)
	if err != nil {
		return !errors.Is(err, fs.ErrNotExist)
	}
	return !info.Mode().IsRegular() || info.Size() > 0
}

func (c *Case) transact(ctx context.Context, change func(*Tx) error) error {
	conn, err := c.db.Conn(ctx)
	if err != nil {
		return err
	}
	defer conn.Close() // rolls back whatever was not committed
	if _, err := conn.ExecContext(ctx, "SET preserve_insertion_order = false; BEGIN"); err != nil {
		return explain(c.path, err)
	}
	if err := change(&Tx{conn: conn}); err != nil {
		return explain(c.path, err)
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	// Closing would checkpoint too, but would not say if that failed.
	_, err = conn.ExecContext(context.WithoutCancel(ctx), "COMMIT; CHECKPOINT")
	return explain(c.path, err)
}

// draft is a new case under a private, temporary name beside its real one.
type draft struct {
	dir, file string
	lock      *os.File
}

// draftSuffix ends the name of the folder in which a new case is built.
const draftSuffix = ".tallytrace-draft"

func newDraft(path string) (*draft, error) {
	dir := filepath.Join(filepath.Dir(path), "."+filepath.Base(path)+draftSuffix)
	if err := os.Mkdir(dir, 0o700); err != nil && !errors.Is(err, fs.ErrExist) {
		return nil, fmt.Errorf("cannot create the case %s: %w", path, errors.Unwrap(err))
	}
	lock, err := scratch.Lock(filepath.Join(dir, "lock"))
	if errors.Is(err, scratch.ErrLocked) {
		return nil, fmt.Errorf("%s is locked: another tallytrace is creating it", path)
	} else if err != nil {
		return nil, fmt.Errorf("cannot create the case %s: %w", path, err)
	}
	d := &draft{dir: dir, file: filepath.Join(dir, "case"), lock: lock}
	if err := errors.Join(removeIfThere(d.file), removeIfThere(d.file+".wal")); err != nil { // a killed run's
		d.discard()
		return nil, err
	}
	return d, nil
}

func (d *draft) publish(path string) error {
	// DuckDB would replay the log of a deleted case of the same name.
	if err := removeIfThere(path + ".wal"); err != nil {
		return err
	}
	return os.Rename(d.file, path)
}

func (d *draft) discard() {
	_ = os.RemoveAll(d.dir) // the next run clears what is left
	d.lock.Close()
}

func removeIfThere(path string) error {
	if err := os.Remove(path); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}
