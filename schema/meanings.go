package schema

import (
	"context"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/model/lexicon"
	"tallytrace/internal/model/record"
)

type meaningRow struct {
	WordingID       int32
	Meaning         record.Meaning
	Source          string
	Failed          bool
	SurvivesFailure bool
	Description     string
}

func (*meaningRow) Table() string { return "meanings" }

// lexiconMeaning says that a lexicon has words for a meaning.
type lexiconMeaning struct {
	Lexicon string
	Meaning record.Meaning
}

func (*lexiconMeaning) Table() string { return "lexicon_meanings" }

type idleEntry struct{ lexicon.Idle }

func (idleEntry) Table() string { return "idle_entries" }

// resolveMeanings asks the lexicons about each distinct wording in the case.
func resolveMeanings(ctx context.Context, tx *Tx, d Derivation) error {
	resolver, err := lexicon.NewResolver(d.Election.Lexicon, d.Lexicons)
	if err != nil {
		return err
	}
	type wording struct {
		WordingID int32
		lexicon.Event
	}
	wordings, err := duck.Query[wording](
		ctx,
		tx.conn,
		"SELECT wording_id, profile_id, lexicon, manufacturer, model, event_id, type, description, documented "+
			"FROM tt_calc.documented",
	)
	if err != nil {
		return err
	}
	events := make([]lexicon.Event, len(wordings))
	lexicons := map[string]bool{}
	for i, w := range wordings {
		events[i], lexicons[w.Lexicon] = w.Event, true
	}
	var rows []meaningRow
	for i, r := range resolver.ResolveAll(events) {
		row := meaningRow{Failed: r.Failed, Description: r.Description}
		if r.Meaning != "" {
			row.Meaning, row.Source, row.SurvivesFailure = r.Meaning, string(r.Source), r.Meaning.SurvivesFailure()
		}
		if d.kept != nil {
			row = d.kept[events[i]]
		}
		if row != (meaningRow{}) {
			row.WordingID = wordings[i].WordingID
			rows = append(rows, row)
		}
	}
	if _, err := tx.conn.ExecContext(ctx, `CREATE TABLE tt_calc.meanings (
		wording_id INTEGER, meaning VARCHAR, source VARCHAR, failed BOOLEAN, survives_failure BOOLEAN,
		description VARCHAR);
		CREATE TABLE tt_calc.lexicon_meanings (lexicon VARCHAR, meaning VARCHAR);
		CREATE TABLE tt_calc.idle_entries (line INTEGER, event_id VARCHAR, outranked_by INTEGER)`); err != nil {
		return err
	}
	return duck.Load(ctx, tx.conn, "tt_calc", func(add func(duck.Row)) {
		for i := range rows {
			add(&rows[i])
		}
		for _, idle := range resolver.IdleEntries(events) {
			add(idleEntry{idle})
		}
		for name := range lexicons {
			for _, m := range resolver.Meanings(name) {
				add(&lexiconMeaning{name, m})
			}
		}
	})
}
