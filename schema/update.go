package schema

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io/fs"
	"os"
)

// Tx is a transaction on a case.
type Tx struct {
	c            *Case
	conn         *sql.Conn
	hasCommitted bool // part of it, which only the first Update of a case may
}

// Conn returns the connection that holds the transaction.
func (tx *Tx) Conn() *sql.Conn { return tx.conn }

// Edit opens an existing case for writing.
func Edit(ctx context.Context, path string, opts Options) (*Case, error) {
	c, version, err := openChecked(ctx, path, opts.bounded())
	if err != nil {
		return nil, err
	}
	return c.orClose(c.makeWritable(ctx, path, version))
}

// storage suits a case, most of whose many tables are tiny: each takes a block, and statistics that the older storage
// keeps in 3 KB a column.
const storage = "BLOCK_SIZE 16384, STORAGE_VERSION 'v1.2.0'"

// Create is Edit, but makes the case if there is none. A new case takes its
// name only when its first Update is complete.
func Create(ctx context.Context, path string, opts Options) (*Case, error) {
	if exists(path) {
		return Edit(ctx, path, opts)
	}
	draft, err := newDraft(path)
	if err != nil {
		return nil, err
	}
	if exists(path) { // another process finished first
		draft.discard()
		return Edit(ctx, path, opts)
	}
	c, err := start(ctx, path, opts.bounded())
	if err != nil {
		draft.discard()
		return nil, err
	}
	c.blank, c.draft = true, draft
	// A draft is never recovered, and is written once, at its end.
	if _, err := c.db.ExecContext(ctx, "SET checkpoint_threshold = '1TB'"); err != nil {
		return c.orClose(err)
	}
	return c.orClose(c.attach(ctx, draft.file, "READ_WRITE, RECOVERY_MODE no_wal_writes, "+storage))
}

// Temporary makes a case that lasts until it is closed.
func Temporary(ctx context.Context, opts Options) (*Case, error) {
	c, err := start(ctx, "", opts.bounded())
	if err != nil {
		return nil, err
	}
	c.blank = true
	return c.orClose(c.attach(ctx, "", "READ_WRITE"))
}

// bounded gives work on a writable case a limit on memory. DuckDB's own
// default is most of the machine, which it would fill with cached tables.
func (o Options) bounded() Options {
	if o.MemoryLimit == "" {
		o.MemoryLimit = fmt.Sprintf("%dMB", 450+150*o.threads())
	}
	return o
}

// exists takes an empty file, such as mktemp leaves, for none.
func exists(path string) bool {
	info, err := os.Stat(path)
	if err != nil {
		return !errors.Is(err, fs.ErrNotExist)
	}
	return !info.Mode().IsRegular() || info.Size() > 0
}

// makeWritable attaches a checked case for writing, and migrates it.
func (c *Case) makeWritable(ctx context.Context, file string, version int) error {
	if err := c.attach(ctx, file, "READ_WRITE"); err != nil || !c.isStale(ctx, version) {
		return err
	}
	return c.Update(ctx, func(tx *Tx) error { return upgrade(ctx, tx, version) })
}

// Update runs change in one transaction. Whatever stops it, a crash included,
// leaves the case as it was.
func (c *Case) Update(ctx context.Context, change func(*Tx) error) error {
	if err := c.transact(ctx, change); err != nil {
		return explain(c.name(), err)
	}
	c.blank = false
	if c.draft == nil {
		return nil
	}
	if _, err := c.db.ExecContext(ctx, "USE memory; RESET checkpoint_threshold; DETACH "+catalog); err != nil {
		return explain(c.name(), err)
	}
	c.attached.Store(false)
	if err := c.draft.publish(c.path); err != nil {
		return err
	}
	c.draft.discard()
	c.draft = nil
	return c.attach(ctx, c.path, "READ_WRITE")
}

func (c *Case) transact(ctx context.Context, change func(*Tx) error) error {
	conn, err := c.db.Conn(ctx)
	if err != nil {
		return err
	}
	defer conn.Close()
	if _, err := conn.ExecContext(ctx, "BEGIN"); err != nil {
		return err
	}
	tx, finish := &Tx{c: c, conn: conn}, context.WithoutCancel(ctx)
	if c.blank {
		err = createTables(ctx, tx)
	}
	if err == nil {
		err = change(tx)
	}
	if err == nil {
		err = ctx.Err()
	}
	if err != nil {
		_, _ = conn.ExecContext(finish, "ROLLBACK") // closing the case would do it too
		if tx.hasCommitted {
			_, _ = conn.ExecContext(finish, `DROP SCHEMA IF EXISTS tt_calc CASCADE;
				DROP SCHEMA tt_raw CASCADE; DROP SCHEMA tt_audit CASCADE`)
		}
		return err
	}
	// Closing would checkpoint too, but would not say if that failed.
	commit := "COMMIT; CHECKPOINT"
	if c.path == "" {
		commit = "COMMIT" // a temporary case has no file
	}
	if _, err = conn.ExecContext(finish, commit); err == nil {
		_, err = c.fitThreads(finish, tx)
	}
	return err
}
