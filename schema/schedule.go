package schema

import (
	"context"
	"database/sql/driver"
	"errors"
	"fmt"
	"slices"
	"time"

	"tallytrace/internal/base/duck"
)

// Most of the work on a small case is planning its queries, which takes one core each. So they are run side by side,
// each on one thread. Those of a very large case run one at a time, on all threads and with all the memory.
const (
	smallRows = 200_000
	largeRows = 5_000_000
	maxSides  = 4
)

// fitThreads suits DuckDB's threads to the size of the case, and returns how many queries to run side by side.
func (c *Case) fitThreads(ctx context.Context, tx *Tx) (sides int, err error) {
	rows, err := duck.One[int64](ctx, tx.conn, `SELECT sum(estimated_size) FROM duckdb_tables()
		WHERE database_name = current_database() AND schema_name = 'tt_raw'`)
	if threads := c.Threads(); err == nil && !c.restricted {
		if rows < smallRows {
			threads = 1
		}
		_, err = tx.conn.ExecContext(ctx, fmt.Sprintf("SET threads = %d", threads))
	}
	if rows > largeRows {
		return 1, err
	}
	return min(c.Threads(), maxSides), err
}

// runSteps runs ordered steps. In a case that has contents to protect they run in turn, in the transaction. A blank
// one is seen by nobody until its first Update is complete, so there the transaction is committed, the steps run on
// several connections, and another transaction is begun.
func (tx *Tx) runSteps(ctx context.Context, steps []step, took []time.Duration) error {
	if !tx.c.blank {
		return runOn(ctx, []*Tx{tx}, steps, took, slices.Min)
	}
	tx.hasCommitted = true
	if _, err := tx.conn.ExecContext(ctx, "COMMIT"); err != nil {
		return err
	}
	sides, err := tx.c.fitThreads(ctx, tx)
	if err != nil {
		return err
	}
	workers := []*Tx{tx}
	for len(workers) < sides {
		conn, err := tx.c.db.Conn(ctx)
		if err != nil {
			return err
		}
		// It must not stay in the pool, which has only one connection when a case is attached.
		defer func() { _ = conn.Raw(func(any) error { return driver.ErrBadConn }) }()
		workers = append(workers, &Tx{c: tx.c, conn: conn})
	}
	if err := runOn(ctx, workers, steps, took, chooseStep(steps)); err != nil {
		return err
	}
	_, err = tx.conn.ExecContext(ctx, "BEGIN")
	return err
}

// chooseStep returns a choice among ready steps: that with the most work waiting behind it. A test replaces it.
var chooseStep = func(steps []step) func(ready []int) int {
	ahead := make([]int, len(steps))
	for i, s := range slices.Backward(steps) {
		ahead[i] += s.cost
		for _, earlier := range s.after {
			ahead[earlier] = max(ahead[earlier], ahead[i])
		}
	}
	return func(ready []int) int { return slices.MaxFunc(ready, func(a, b int) int { return ahead[a] - ahead[b] }) }
}

// runOn gives each idle worker a step whose turn has come, until all are done or one fails.
func runOn(ctx context.Context, idle []*Tx, steps []step, took []time.Duration, choose func(ready []int) int) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	type outcome struct {
		worker *Tx
		step   int
		err    error
	}
	var ready []int
	waits, followers := make([]int, len(steps)), make([][]int, len(steps))
	for i, s := range steps {
		if waits[i] = len(s.after); waits[i] == 0 {
			ready = append(ready, i)
		}
		for _, earlier := range s.after {
			followers[earlier] = append(followers[earlier], i)
		}
	}
	var failure error
	for running, done := 0, make(chan outcome); ; running-- {
		for ; failure == nil && len(idle) > 0 && len(ready) > 0; running++ {
			i, worker := choose(ready), idle[0]
			ready, idle = slices.DeleteFunc(ready, func(n int) bool { return n == i }), idle[1:]
			go func() {
				began := time.Now()
				err := steps[i].run(ctx, worker)
				took[i] = time.Since(began)
				done <- outcome{worker, i, err}
			}()
		}
		if running == 0 {
			if failure == nil && slices.Max(waits) > 0 {
				return errors.New("the views' statements wait for one another")
			}
			return failure
		}
		o := <-done
		if idle = append(idle, o.worker); o.err != nil && failure == nil {
			failure = o.err
			cancel()
		}
		for _, next := range followers[o.step] {
			if waits[next]--; waits[next] == 0 {
				ready = append(ready, next)
			}
		}
	}
}
