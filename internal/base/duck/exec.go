package duck

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"time"

	"github.com/duckdb/duckdb-go/v2/mapping"
)

// Exec runs a script that has no parameters. The client would prepare each statement first, and DuckDB plans it again
// if another connection has changed the catalogue in between.
func Exec(ctx context.Context, conn *sql.Conn, script string) error {
	handle, err := Handle(conn)
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return err
	}
	finished, watched := make(chan struct{}), make(chan struct{})
	stop := context.AfterFunc(ctx, func() {
		defer close(watched)
		for { // an interrupt that comes between two statements is lost
			mapping.Interrupt(handle)
			select {
			case <-finished:
				return
			case <-time.After(20 * time.Millisecond):
			}
		}
	})
	var result mapping.Result
	if mapping.Query(handle, script, &result) == mapping.StateError {
		err = errors.New(mapping.ResultError(&result))
	}
	mapping.DestroyResult(&result)
	if close(finished); !stop() {
		<-watched
	}
	return cmp.Or(ctx.Err(), err)
}
