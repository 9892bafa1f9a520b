package load

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"runtime/metrics"
	"slices"

	"tallytrace/ingest/internal/walk"
	"tallytrace/internal/base/duck"
	"tallytrace/internal/evidence/source"
)

// store writes a ledger's pending files into the case, in place of what it had of them.
func (ld loader) store(ctx context.Context, conn *sql.Conn, l *ledger) error {
	defer ld.host.Time("read and store")()
	pending := l.pending()
	files := readable(pending)
	if err := ld.restore(ctx, conn, files); err != nil {
		return err
	}
	if len(l.before) > 0 {
		gone := fileIDs(pending)
		for in := range l.retired {
			gone = append(gone, in.FileID)
		}
		if err := deleteRows(ctx, conn, gone); err != nil {
			return err
		}
	}
	if err := ld.readTogether(ctx, conn, files); err != nil {
		return err
	}
	release(l.files)
	failed := slices.DeleteFunc(files, func(in *entry) bool { return in.Status.Loaded() })
	if err := deleteRows(ctx, conn, fileIDs(failed)); err != nil {
		return err
	}
	return duck.Load(ctx, conn, "tt_raw", func(add func(duck.Row)) {
		for _, in := range pending {
			for _, p := range in.faults {
				add(problemRow{in.FileID, p})
			}
		}
	})
}

// release gives back the memory of reading, which DuckDB needs next. That costs a collection, so a small run does not.
func release(files []*entry) {
	for _, in := range files {
		in.disk.Held = nil
	}
	heap := []metrics.Sample{{Name: "/gc/heap/goal:bytes"}}
	if metrics.Read(heap); heap[0].Value.Uint64() > 128<<20 {
		debug.FreeOSMemory()
	}
}

// restore writes out the case's copies of the files that it alone has.
func (ld loader) restore(ctx context.Context, q duck.Querier, files []*entry) error {
	absent := slices.DeleteFunc(slices.Clone(files), func(in *entry) bool { return in.disk.Path != "" })
	return eachStored(ctx, q, absent, func(in *entry, data io.Reader) error {
		dir, err := ld.host.ScratchDir()
		if err != nil {
			return err
		}
		out, err := os.CreateTemp(dir, "source-")
		if err != nil {
			return err
		}
		_, err = io.Copy(out, data)
		in.disk = walk.Disk{Path: out.Name()}
		return errors.Join(err, out.Close())
	})
}

// readAll reads files and copies their bytes, in parallel. The two are
// separate tasks, so that even one file keeps two cores busy. Their peers are among fellows.
func (ld loader) readAll(ctx context.Context, conn *sql.Conn, files, fellows []*entry) error {
	lastKind, err := duck.One[int32](ctx, conn, "SELECT max(kind_id) FROM tt_raw.kinds")
	if err != nil {
		return err
	}
	appender, err := duck.NewLoader(ctx, conn, "tt_raw")
	if err != nil {
		return err
	}
	kinds := &kindTable{last: lastKind}
	batches := make([]*duck.Batch, ld.host.Threads)
	workers := make([]worker, ld.host.Threads)
	copiers := make([]source.Writer, ld.host.Threads)
	for i := range workers {
		batches[i] = appender.NewBatch()
		workers[i] = worker{store: batches[i], kinds: kinds}
	}
	peers, closePeers := ld.openPeers(ctx, fellows)
	defer closePeers()
	progress := ld.host.Meter("reading", totalBytes(files))
	err = ld.host.Each(ctx, 2*len(files), func(ctx context.Context, i, task int) error {
		in := files[task/2]
		if task%2 == 1 {
			return errors.Join(copyIn(ctx, &copiers[i], batches[i], in), appender.Err())
		}
		if err := ld.read(ctx, &workers[i], in, peers[in.reader.Name], progress); err != nil {
			return err
		}
		return in.file().CheckUnchanged()
	})
	for _, b := range batches {
		b.Flush()
	}
	if closeErr := appender.Close(); closeErr != nil {
		return closeErr
	}
	return err
}

func copyIn(ctx context.Context, w *source.Writer, batch *duck.Batch, in *entry) error {
	if held := in.disk.Held; held != nil {
		held.Store(batch, in.FileID)
		return nil
	}
	f, err := in.file().Open(ctx, nil)
	if err == nil {
		defer f.Close()
		err = w.Store(batch, in.FileID, io.NewSectionReader(f, 0, in.Bytes))
	}
	if err != nil {
		return fmt.Errorf("%s: %w", in.Path, err)
	}
	return in.file().CheckUnchanged()
}

// recordTables returns the tables of tt_raw that hold what files say.
func recordTables(ctx context.Context, q duck.Querier) ([]string, error) {
	return duck.Query[string](ctx, q, `SELECT table_name FROM duckdb_columns()
		WHERE database_name = current_database() AND schema_name = 'tt_raw' AND column_name = 'file_id'
		AND table_name <> 'files'
		ORDER BY ALL`)
}

func deleteRows(ctx context.Context, conn *sql.Conn, ids []int32) error {
	if len(ids) == 0 {
		return nil
	}
	tables, err := recordTables(ctx, conn)
	if err != nil {
		return err
	}
	for _, table := range tables {
		statement := fmt.Sprintf(
			"DELETE FROM tt_raw.%s WHERE file_id IN (SELECT unnest(?::INTEGER[]))",
			duck.Identifier(table),
		)
		if _, err := conn.ExecContext(ctx, statement, ids); err != nil {
			return err
		}
	}
	return nil
}
