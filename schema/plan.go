package schema

import (
	"cmp"
	"context"
	"fmt"
	"path"
	"slices"
	"strings"
	"sync"

	"tallytrace/internal/base/duck"
)

// step makes one definition, or is a stage of the program's own.
type step struct {
	stage string
	run   func(context.Context, *Tx) error
	cost  int   // a guess, for choosing what to start first
	after []int // the earlier steps that it must wait for
}

// filler is a stage that works out in Go what SQL would hide.
type filler struct {
	queries []string // all that it asks, from which its place in the order follows
	fill    func(context.Context, *Tx, Derivation) error
}

// fillers has each stage by the name that "filled by" gives it.
var fillers = map[string]filler{
	"meanings":  {[]string{wordingsSQL, documentedSQL}, resolveMeanings},
	"spellings": {[]string{spellingsSQL}, spellUnits},
	"replay":    {[]string{replaySQL}, replayTabulation},
	"placing":   {placingSQL, placeUnits},
}

// plan is one derivation's steps.
type plan struct {
	Derivation
	steps   []step
	makers  map[string]int // the step that makes each definition
	hasRows sync.Map       // of the tables that have been asked about
}

func (d Derivation) steps() []step {
	p := &plan{Derivation: d, makers: map[string]int{}}
	filled := map[string][]*definition{}
	for _, def := range definitions() {
		if def.filler != "" {
			filled[def.filler] = append(filled[def.filler], def)
		}
	}
	for _, def := range definitions() {
		if _, isMade := p.makers[def.name]; isMade {
			continue
		} else if def.filler == "" {
			p.add(def)
		} else {
			p.add(filled[def.filler]...)
		}
	}
	if !d.Undocumented {
		p.steps = append(p.steps, commentSteps(p.makers)...)
	}
	return p.steps
}

// add adds the step that makes a definition, or all those of one filler.
func (p *plan) add(made ...*definition) {
	first := made[0]
	s := step{stage: cmp.Or(first.filler, strings.TrimSuffix(path.Base(first.file), ".sql")), cost: len(first.sql)}
	if first.layer == 0 {
		s.stage = "macros"
	}
	if !first.isStored {
		s.cost /= 4
	}
	for _, name := range first.reads {
		if at, ok := p.makers[name]; ok {
			s.after = append(s.after, at)
		}
	}
	s.after = slices.Compact(slices.Sorted(slices.Values(s.after)))
	s.run = func(ctx context.Context, tx *Tx) error {
		for _, def := range made {
			if err := p.create(ctx, tx, def); err != nil {
				return fmt.Errorf("%s: %w", def.file, err)
			}
		}
		if first.filler == "" {
			return nil
		}
		return fillers[first.filler].fill(ctx, tx, p.Derivation)
	}
	for _, def := range made {
		p.makers[def.name] = len(p.steps)
	}
	p.steps = append(p.steps, s)
}

func (p *plan) create(ctx context.Context, tx *Tx, def *definition) error {
	statement := def.sql
	if isFed, err := p.isFed(ctx, tx, def); err != nil {
		return err
	} else if !isFed {
		// DuckDB then finds the columns, and neither plans nor runs the rest.
		statement = fmt.Sprintf("%sFROM (%s\n) WHERE false", strings.TrimSuffix(def.sql, def.query), def.query)
		p.hasRows.Store(def.name, false)
	}
	if def.public != "" && def.public != def.name {
		columns := "*"
		if def.hidden != "" {
			columns += " EXCLUDE (" + def.hidden + ")"
		}
		statement += fmt.Sprintf(";\nCREATE OR REPLACE VIEW %s AS SELECT %s FROM %s", def.public, columns, def.name)
	}
	return duck.Exec(ctx, tx.conn, statement)
}

// skipsUnfed is turned off by a test, which holds that skipping changes nothing.
var skipsUnfed = true

// isFed reports whether a relation may have rows.
func (p *plan) isFed(ctx context.Context, tx *Tx, def *definition) (bool, error) {
	for _, name := range def.emptyWithout {
		known, ok := p.hasRows.Load(name)
		if !ok {
			var err error
			if known, err = duck.One[bool](
				ctx,
				tx.conn,
				"SELECT count(*) > 0 FROM (SELECT 1 FROM "+name+")",
			); err != nil {
				return false, err
			}
			p.hasRows.Store(name, known)
		}
		if known.(bool) {
			return true, nil
		}
	}
	return len(def.emptyWithout) == 0 || !skipsUnfed, nil
}
