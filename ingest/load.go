package ingest

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/evidence/source"
)

// load writes a ledger's pending files into the case, in place of what it had of them.
func (r *run) load(ctx context.Context, conn *sql.Conn, l *ledger) error {
	defer r.opts.timed("read and store")()
	pending := l.pending()
	files := readable(pending)
	if err := r.restore(ctx, conn, files); err != nil {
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
	if err := r.readAll(ctx, conn, files); err != nil {
		return err
	}
	failed := slices.DeleteFunc(files, func(in *input) bool { return in.Status.loaded() })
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

// restore writes out the case's copies of the files that it alone has.
func (r *run) restore(ctx context.Context, q duck.Querier, files []*input) error {
	absent := slices.DeleteFunc(slices.Clone(files), func(in *input) bool { return in.disk != "" })
	return eachStored(ctx, q, absent, func(in *input, data io.Reader) error {
		dir, err := r.scratchDir()
		if err != nil {
			return err
		}
		out, err := os.CreateTemp(dir, "source-")
		if err != nil {
			return err
		}
		_, err = io.Copy(out, data)
		in.disk = out.Name()
		return errors.Join(err, out.Close())
	})
}

// readAll reads files and copies their bytes, in parallel. The two are
// separate tasks, so that even one file keeps two cores busy.
func (r *run) readAll(ctx context.Context, conn *sql.Conn, files []*input) error {
	lastKind, err := duck.One[int32](ctx, conn, "SELECT max(kind_id) FROM tt_raw.kinds")
	if err != nil {
		return err
	}
	loader, err := duck.NewLoader(ctx, conn, "tt_raw")
	if err != nil {
		return err
	}
	kinds := &kindTable{last: lastKind}
	batches, workers, copiers := make([]*duck.Batch, r.threads), make([]worker, r.threads), make([]source.Writer, r.threads)
	for i := range workers {
		batches[i] = loader.NewBatch()
		workers[i] = worker{store: batches[i], kinds: kinds}
	}
	peers, closePeers := r.openPeers(ctx, files)
	defer closePeers()
	progress := r.meter("reading", totalBytes(files))
	err = inParallel(ctx, r.threads, 2*len(files), func(ctx context.Context, i, task int) error {
		in := files[task/2]
		if task%2 == 1 {
			return errors.Join(copyIn(ctx, &copiers[i], batches[i], in), loader.Err())
		}
		if err := r.read(ctx, &workers[i], in, peers[in.reader.Name], progress); err != nil {
			return err
		}
		return in.checkUnchanged()
	})
	for _, b := range batches {
		b.Flush()
	}
	if closeErr := loader.Close(); closeErr != nil {
		return closeErr
	}
	return err
}

func copyIn(ctx context.Context, w *source.Writer, batch *duck.Batch, in *input) error {
	f, _, err := openRegular(in.disk)
	if err == nil {
		defer f.Close()
		err = w.Store(batch, in.FileID, io.NewSectionReader(watchedFile{ctx: ctx, file: f}, 0, in.Bytes))
	}
	if err != nil {
		return fmt.Errorf("%s: %w", in.Path, err)
	}
	return in.checkUnchanged()
}

// recordTables returns the tables of tt_raw that hold what files say.
func recordTables(ctx context.Context, q duck.Querier) ([]string, error) {
	return duck.Query[string](ctx, q, `SELECT table_name FROM duckdb_columns()
		WHERE database_name = current_database() AND schema_name = 'tt_raw' AND column_name = 'file_id' AND table_name <> 'files'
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
		statement := fmt.Sprintf("DELETE FROM tt_raw.%s WHERE file_id IN (SELECT unnest(?::INTEGER[]))", duck.Identifier(table))
		if _, err := conn.ExecContext(ctx, statement, ids); err != nil {
			return err
		}
	}
	return nil
}
