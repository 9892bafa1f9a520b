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
	IsRoutine       bool
}

func (*meaningRow) Table() string { return "meanings" }

type wordRow struct{ lexicon.Word }

func (wordRow) Table() string { return "vocabulary" }

type idleEntry struct{ lexicon.Idle }

func (idleEntry) Table() string { return "idle_entries" }

const (
	wordingsSQL = `SELECT wording_id, profile_id, lexicon, manufacturer, model, event_id, type, description, documented
		FROM tt_calc.documented`
	documentedSQL = `
		SELECT DISTINCT profile_id, lexicon, manufacturer, model, trim(code) AS event_id, d.description AS documented
		FROM (SELECT DISTINCT profile_id, lexicon, manufacturer, model FROM tt_calc.documented)
		JOIN tt_calc.doc_links USING (profile_id)
		JOIN (FROM tt_raw.doc_entries WHERE kind = 'id') d USING (file_id)`
)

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
	wordings, err := duck.Query[wording](ctx, tx.conn, wordingsSQL)
	if err != nil {
		return err
	}
	events := make([]lexicon.Event, len(wordings))
	for i, w := range wordings {
		events[i] = w.Event
	}
	var rows []meaningRow
	for i, r := range resolver.ResolveAll(events) {
		row := meaningRow{Failed: r.Failed, Description: r.Description, IsRoutine: r.IsRoutine}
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
	// A vendor's documentation tells of events that may never have happened.
	documented, err := duck.Query[lexicon.Event](ctx, tx.conn, documentedSQL)
	if err != nil {
		return err
	}
	words := resolver.Vocabulary(events)
	for i, r := range resolver.ResolveAll(documented) {
		if r.Meaning != "" {
			words[lexicon.Word{ProfileID: documented[i].ProfileID, Meaning: r.Meaning, Failed: r.Failed}] = true
		}
	}
	return duck.Load(ctx, tx.conn, "tt_calc", func(add func(duck.Row)) {
		for i := range rows {
			add(&rows[i])
		}
		for _, idle := range resolver.IdleEntries(events) {
			add(idleEntry{idle})
		}
		for word := range words {
			add(wordRow{word})
		}
	})
}
