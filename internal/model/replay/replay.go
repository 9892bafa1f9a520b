// Package replay follows a tabulation log's loads, replacements, deletions and clears, whoever the vendor is.
package replay

import (
	"slices"

	"tallytrace/internal/model/record"
)

// Event is one entry of a tabulation log. An empty field is one that the log does not give.
type Event struct {
	Number        int // from 1, and unique among the events of a replay
	Computer      string
	Meaning       record.Meaning
	UnitID        string
	MediaID       string
	EquipmentType string
	Mode          record.UploadMode
	Ballots       record.Opt[int64]
	Batch         string
	BatchID       string
	Place         string
	MediaNumber   string
	Task          string
	CountingGroup string
}

// Outcome is what the replay makes of an Event.
type Outcome struct {
	Number      int
	Period      int   // a run of events between full clears, or one task; a full clear belongs to the period it starts
	IsTest      bool  // it is a load, and its name marks it as a test
	RemovedBy   int   // the Number of the event that took it out within its period, or 0
	RealBallots int64 // for an output, the ballots that were then loaded and are no test
	IsUnplaced  bool  // it takes something out, and the log does not say what
}

// database is where loads add up: a computer's results, or a task, which all workstations share.
type database struct{ computer, task string }

type replay struct {
	events   []Event
	outcomes []Outcome
	open     map[database]*period
	periods  int
}

// Run returns an Outcome for each event. Those of one computer, and those of one task, must be oldest first.
func Run(events []Event, tests TestWords) []Outcome {
	r := replay{events: events, outcomes: make([]Outcome, len(events)), open: map[database]*period{}}
	for i := range events {
		e, out := &events[i], &r.outcomes[i]
		if e.clearsAll() && e.Task == "" {
			delete(r.open, e.database())
		}
		p := r.periodOf(e)
		out.Number, out.Period = e.Number, p.number
		switch e.Meaning {
		case record.ResultsReceived:
			out.IsTest = tests.mark(e)
			if e.BatchID != "" || e.Mode == record.UploadReplaced {
				r.remove(p, e, e.replacedKeys(), e.replaces)
			}
			p.add(i, e)
			p.realBallots += r.realBallots(i)
		case record.MediaUploaded, record.ManualEntry:
			p.add(i, e)
		case record.BatchDeleted:
			out.IsUnplaced = e.Batch == ""
			if !out.IsUnplaced {
				r.remove(p, e, []key{{byBatch, e.Batch}}, func(load *Event) bool { return load.Batch == e.Batch })
			}
		case record.ResultsReset:
			r.reset(p, i)
		case record.ResultsOutput:
			out.RealBallots = p.realBallots
		}
	}
	return r.outcomes
}

func (e *Event) database() database {
	if e.Task != "" {
		return database{task: e.Task}
	}
	return database{computer: e.Computer}
}

func (e *Event) clearsAll() bool {
	return e.Meaning == record.ResultsReset && e.UnitID+e.Batch+e.MediaID+e.MediaNumber == ""
}

func (e *Event) mayShareGroup(old *Event) bool {
	return e.CountingGroup == "" || old.CountingGroup == "" || e.CountingGroup == old.CountingGroup
}

// replaces reports whether e, a load, stands for an earlier one. One that gives no count cannot.
func (e *Event) replaces(old *Event) bool {
	if old.Meaning != record.ResultsReceived || !e.Ballots.Valid {
		return false
	}
	if e.BatchID != "" {
		return old.BatchID == e.BatchID
	}
	return old.UnitID == e.UnitID && old.MediaID == e.MediaID && old.EquipmentType == e.EquipmentType &&
		old.Batch == e.Batch && old.MediaNumber == e.MediaNumber && (e.MediaID != "" || old.Place == e.Place)
}

// covers reports whether e, a clear, takes out an earlier event.
func (e *Event) covers(old *Event) bool {
	fits := func(named, given string) bool { return named == "" || named == given }
	if e.UnitID != "" && e.Batch+e.MediaNumber == "" && old.MediaID == "" {
		return old.UnitID == e.UnitID
	}
	return fits(e.UnitID, old.UnitID) && fits(e.Batch, old.Batch) && fits(e.MediaID, old.MediaID) &&
		(e.MediaNumber == "" ||
			e.MediaNumber == old.MediaNumber && fits(e.EquipmentType, old.EquipmentType) && fits(e.Place, old.Place))
}

func (r *replay) periodOf(e *Event) *period {
	p := r.open[e.database()]
	if p == nil {
		r.periods++
		p = &period{number: r.periods, index: map[key][]int{}}
		r.open[e.database()] = p
	}
	return p
}

// remove takes out the events of a period that go. They all have the given keys.
func (r *replay) remove(p *period, by *Event, keys []key, goes func(*Event) bool) {
	for _, i := range p.live(keys, r.outcomes) {
		if old := &r.events[i]; goes(old) && by.mayShareGroup(old) {
			r.outcomes[i].RemovedBy = by.Number
			p.realBallots -= r.realBallots(i)
		}
	}
}

func (r *replay) reset(p *period, i int) {
	e := r.events[i]
	if e.MediaNumber != "" && e.Place == "" {
		places := r.placesFitting(p, i)
		if len(places) != 1 {
			r.outcomes[i].IsUnplaced = len(places) > 1
			return
		}
		e.Place = places[0]
	}
	r.remove(p, &e, e.coveredKeys(), e.covers)
	if e.clearsAll() && e.Task != "" {
		r.outcomes[i].IsUnplaced = e.Task == record.UnknownTask
		delete(r.open, e.database())
	}
}

// placesFitting returns the places that a clear of a numbered medium may be of. A medium is cleared in order to be
// loaded again, so the next load's place is taken, if it has such a medium.
func (r *replay) placesFitting(p *period, i int) []string {
	e := &r.events[i]
	var places []string
	for _, live := range p.live(e.coveredKeys(), r.outcomes) {
		if old := &r.events[live]; e.covers(old) && !slices.Contains(places, old.Place) {
			places = append(places, old.Place)
		}
	}
	for j := i + 1; j < len(r.events); j++ {
		next := &r.events[j]
		if next.database() != e.database() {
			continue
		}
		if next.Meaning == record.ResultsReceived && slices.Contains(places, next.Place) {
			return []string{next.Place}
		}
		if next.Meaning == record.ResultsReceived || next.clearsAll() {
			break
		}
	}
	return places
}

// realBallots is what an event adds to the ballots that are no test.
func (r *replay) realBallots(i int) int64 {
	if r.events[i].Meaning != record.ResultsReceived || r.outcomes[i].IsTest {
		return 0
	}
	return r.events[i].Ballots.V
}
