package rules

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/model/typed"
	"tallytrace/schema"
)

// Outcome is how a rule ended.
type Outcome string

// The outcomes. A rule that could not run never passes.
const (
	Passed   Outcome = "passed"
	Findings Outcome = "findings"
	Skipped  Outcome = "skipped"
	Error    Outcome = "error"
)

// run is one rule's part in an audit.
type run struct {
	rule     *Rule
	outcome  Outcome
	reason   string
	awaits   string // the kind of record for want of which it was skipped
	coverage string
	values   []value
	findings []*finding
	models   []coverageRow
}

// runner is what the rules of one audit share.
type runner struct {
	c        *schema.Case
	timeout  time.Duration
	settings []setting
	facts    *facts
	fleets   func() ([]fleet, error)
	needs    sync.Map // a need's SQL to a func() (bool, error)
}

func (x *runner) run(ctx context.Context, r *Rule) *run {
	result := &run{rule: r}
	ctx, cancel := context.WithTimeout(ctx, x.timeout)
	defer cancel()
	err := x.try(ctx, result)
	var fleets []fleet
	if r.Devices != "" {
		var unread error
		fleets, unread = x.fleets()
		err = cmp.Or(err, unread)
	}
	if err != nil {
		if errors.Is(ctx.Err(), context.DeadlineExceeded) {
			err = fmt.Errorf("it ran for over %v; --rule-timeout allows more", x.timeout)
		}
		result.outcome, result.reason, result.findings = Error, err.Error(), nil
	}
	result.cover(fleets)
	return result
}

func (x *runner) try(ctx context.Context, result *run) (err error) {
	r := result.rule
	if r.Err != nil {
		return r.Err
	}
	if result.values, err = r.values(x.settings); err != nil {
		return err
	}
	query, err := bind(r.SQL, result.values)
	if err != nil {
		return fmt.Errorf("%s: %w", r.file("rule.sql"), err)
	}
	for _, need := range r.Needs {
		met, err := x.has(ctx, r, need)
		if ground, rests := r.pack.needs[need.restsOn]; rests && err == nil && !met {
			var grounded bool
			if grounded, err = x.has(ctx, r, ground); !grounded {
				need = ground
			}
		}
		if err != nil {
			return fmt.Errorf("%s: needs: %w", r.file("rule.yaml"), err)
		}
		if !met {
			result.outcome, result.reason, result.awaits = Skipped, need.Lacking, need.record
			return nil
		}
	}
	var rows []row
	err = x.query(ctx, r, query, func(found *sql.Rows) error {
		if err := checkColumns(found); err != nil {
			return err
		}
		return duck.Scan(found, func(one row) error {
			if rows = append(rows, one); len(rows) > maxRows {
				return fmt.Errorf("it gives over %d rows; group them by subject", maxRows)
			}
			return nil
		})
	})
	if err == nil {
		result.findings, err = x.facts.merge(r, rows)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", r.file("rule.sql"), err)
	}
	if result.outcome = Passed; len(rows) > 0 {
		result.outcome = Findings
	}
	if r.coverage == "" {
		return nil
	}
	if query, err = bind(r.coverage, result.values); err == nil {
		err = x.query(ctx, r, query, func(found *sql.Rows) error {
			return duck.Scan(found, func(s string) error { result.coverage = s; return nil })
		})
	}
	if err != nil {
		return fmt.Errorf("%s: coverage: %w", r.file("rule.yaml"), err)
	}
	return nil
}

const maxRows = 2_000_000

// has reports whether the case meets a need. Each is asked once, however many rules have it.
func (x *runner) has(ctx context.Context, r *Rule, need Need) (bool, error) {
	ask, _ := x.needs.LoadOrStore(need.sql, sync.OnceValues(func() (met bool, err error) {
		err = x.query(
			ctx,
			r,
			"SELECT 1 FROM (\n"+strings.TrimRight(need.sql, "; \n")+"\n) LIMIT 1",
			func(rows *sql.Rows) error {
				met = rows.Next()
				return nil
			},
		)
		return met, err
	}))
	return ask.(func() (bool, error))()
}

// query runs SQL of a rule's. That of a user's pack must be a single SELECT, and runs in a transaction that cannot
// write.
func (x *runner) query(ctx context.Context, r *Rule, query string, read func(*sql.Rows) error) error {
	conn, err := x.c.DB().Conn(ctx)
	if err != nil {
		return err
	}
	defer conn.Close()
	var rows *sql.Rows
	if r.pack.builtIn {
		rows, err = conn.QueryContext(ctx, query)
	} else if err = x.c.CheckSQL(query); err == nil {
		if _, err = conn.ExecContext(ctx, "BEGIN TRANSACTION READ ONLY"); err == nil {
			defer func() { _, _ = conn.ExecContext(context.WithoutCancel(ctx), "ROLLBACK") }() // nothing was written
			rows, err = duck.Select(ctx, conn, query)
		}
	}
	if err != nil {
		return locate(err)
	}
	defer rows.Close()
	return cmp.Or(read(rows), rows.Err())
}

var position = regexp.MustCompile(`(?s)^(.*?)\s*LINE (\d+):`)

// locate puts DuckDB's error on one line, with its place first.
func locate(err error) error {
	if m := position.FindStringSubmatch(err.Error()); m != nil {
		return fmt.Errorf("line %s: %s", m[2], typed.Squeeze(m[1]))
	}
	return errors.New(typed.Squeeze(err.Error()))
}

var columns = strings.Fields(
	"subject summary evidence file_id line ordinal severity subject_kind count ballots unit_id contest_id touches " +
		"bearing accounts_for of_format",
)

// checkColumns judges a rule's columns even when it finds nothing.
func checkColumns(rows *sql.Rows) error {
	names, err := rows.Columns()
	for _, name := range names {
		if !slices.Contains(columns, name) {
			return fmt.Errorf(
				"line 1: the query has a column %q; a rule's columns are %s",
				name,
				strings.Join(columns, ", "),
			)
		}
	}
	has := func(name string) bool { return slices.Contains(names, name) }
	if err == nil && (!has("subject") || !has("summary") || !has("evidence") && !has("file_id")) {
		return errors.New(
			"line 1: the query needs the columns subject and summary, and either evidence or file_id and line",
		)
	}
	return err
}
