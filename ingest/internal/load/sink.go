package load

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/base/duck"
	"tallytrace/internal/base/text"
	"tallytrace/internal/evidence/intake"
	"tallytrace/internal/model/overlap"
	"tallytrace/internal/model/record"
)

// store is where a sink puts rows: a duck.Batch, or nowhere for a file that is only validated.
type store interface {
	Add(fileID int32, row duck.Row)
}

type eventRow struct {
	Part, Ordinal, Line, MoreLines int32
	KindID                         int32
	Number                         record.Opt[int64]
	Sequence, TimeRaw              string
	TimeLocal                      record.Opt[time.Time]
	TimeOffset                     record.Opt[int32]
	TimeForm                       timeForm
	Details, Hash                  string
}

func (*eventRow) Table() string { return "events" }

// kind is what an event shares with others. Details are part of it while they seem to repeat.
type kind struct {
	record.Kind
	Details string
}

type kindRow struct {
	KindID int32
	kind
}

func (*kindRow) Table() string { return "kinds" }

// maxRemembered bounds the memory that kinds take when few repeat. One that
// was forgotten is only stored again.
const maxRemembered = 1 << 16

// kindTable numbers the kinds of event that the workers meet.
type kindTable struct {
	mu   sync.Mutex
	ids  map[kind]int32
	last int32
}

// worker is what one goroutine keeps from file to file.
type worker struct {
	store store
	kinds *kindTable
	known map[kind]*kindRow // its own part of the table, to spare the lock
}

func (w *worker) lookUp(k *kind) *kindRow {
	if row, ok := w.known[*k]; ok {
		return row
	}
	row := &kindRow{kind: *k}
	for _, s := range []*string{&row.EventID, &row.Type, &row.Disposition, &row.OtherDisposition,
		&row.UserID, &row.Severity, &row.Description, &row.MediaID, &row.Details} {
		*s = strings.Clone(*s) // the reader may reuse its buffer
	}
	t := w.kinds
	t.mu.Lock()
	id, stored := t.ids[row.kind]
	if !stored {
		t.last++
		id = t.last
		remember(&t.ids, row.kind, id)
	}
	t.mu.Unlock()
	if row.KindID = id; !stored {
		w.store.Add(0, row)
	}
	remember(&w.known, row.kind, row)
	return row
}

func remember[V any](ids *map[kind]V, k kind, id V) {
	if *ids == nil || len(*ids) >= maxRemembered {
		*ids = map[kind]V{}
	}
	if len(k.Description) < 1<<10 {
		(*ids)[k] = id
	}
}

// sink receives one file's records.
type sink struct {
	*worker
	fileID   int32
	roll     *overlap.Roll
	limit    format.Limit
	row      eventRow
	kind     *kind // of the last event
	events   int
	records  int64
	hasLog   bool
	results  resultsSeen
	parts    map[int]bool       // those that have been described
	orders   map[int]*partOrder // those that events use
	order    *partOrder
	problems []record.Problem
	unlisted int
	unread   int // of the unlisted problems, those that lost something
	gravest  record.ProblemKind
}

var gravity = []record.ProblemKind{"", record.Note, record.Violation, record.Unread, record.Cut}

// Event implements format.Sink.
func (s *sink) Event(e *record.Event) int {
	if s.order == nil || s.order.Part != e.Part {
		if s.order = s.orders[e.Part]; s.order == nil {
			s.order = &partOrder{Part: e.Part, TimesRise: true, NumbersRise: true}
			s.orders[e.Part] = s.order
		}
	}
	s.events++
	s.records++
	r := &s.row
	*r = eventRow{
		Part:       int32(e.Part),
		Ordinal:    int32(s.events),
		Line:       int32(e.Line),
		MoreLines:  int32(max(0, e.EndLine-e.Line)),
		KindID:     r.KindID,
		TimeLocal:  e.Time.Local,
		TimeOffset: e.Time.Offset,
		Hash:       e.Hash,
	}
	r.Number, r.Sequence = numberOf(e.Sequence)
	r.TimeForm, r.TimeRaw = formOf(&e.Time)
	if s.order.see(e, s.events, r.Number); s.events == 1 || e.Kind != s.kind.Kind || e.Details != s.kind.Details {
		s.classify(e)
	}
	s.store.Add(s.fileID, &s.row)
	return s.events
}

// maxSharedDetails is how many different details a part may have before they are taken not to repeat.
const maxSharedDetails = 16

func (s *sink) classify(e *record.Event) {
	k := kind{Kind: e.Kind}
	if shared := &s.order.details; e.Details == "" || slices.Contains(*shared, e.Details) {
		k.Details = e.Details
	} else if len(*shared) < maxSharedDetails && len(e.Details) < 1<<8 {
		k.Details, *shared = e.Details, append(*shared, strings.Clone(e.Details))
	} else {
		s.row.Details = e.Details
	}
	row := s.lookUp(&k)
	s.row.KindID, s.kind = row.KindID, &row.kind
}

// Add implements format.Sink.
func (s *sink) Add(r record.Row) {
	switch row := r.(type) {
	case record.Device:
		s.parts[row.Part] = true
	case *record.Device:
		s.parts[row.Part] = true
	case record.Log, *record.Log:
		s.hasLog = true
	}
	s.results.see(r)
	s.store.Add(s.fileID, r)
}

// Count implements format.Sink.
func (s *sink) Count(n int) { s.records += int64(n) }

// Problem implements format.Sink.
func (s *sink) Problem(line int, kind record.ProblemKind, message string, args ...any) {
	graver := slices.Index(gravity, kind) > slices.Index(gravity, s.gravest)
	if graver {
		s.gravest = kind
	}
	if len(s.problems) >= s.limit.Max && !graver { // the cause of a file's status is always listed
		if s.unlisted++; kind == record.Unread || kind == record.Cut {
			s.unread++
		}
		return
	}
	s.problems = append(
		s.problems,
		record.Problem{Line: line, Kind: kind, Message: text.Clip(fmt.Sprintf(message, args...), 2000)},
	)
}

// finish supplies the rows that a reader which stopped early did not, without
// which its events would be hidden.
func (s *sink) finish() {
	for part, order := range s.orders {
		if s.Add(order); !s.parts[part] {
			s.Add(record.Device{Part: part})
		}
	}
	if len(s.parts) > 0 && !s.hasLog {
		s.Add(record.Log{})
	}
	if s.results.hasSet && !s.results.hasFigures && s.gravest != record.Cut {
		s.records = 0
		s.Problem(0, record.Cut, "it is a results file, but no contest and no count of ballots could be read from it")
	}
	if s.unlisted > 0 {
		// The rule integrity.incomplete reads the second figure from this note.
		message := fmt.Sprintf("%s more are not listed (%s unread): %v",
			text.Number(s.unlisted), text.Number(s.unread), s.limit.Exceeded("the number of problems"))
		s.problems = append(s.problems, record.Problem{Kind: record.Note, Message: message})
	}
}

func (s *sink) status() intake.Status {
	switch {
	case s.gravest == record.Cut && s.records == 0:
		return intake.Rejected
	case s.gravest == record.Cut, s.gravest == record.Unread:
		return intake.Partial
	case s.gravest == record.Violation:
		return intake.Invalid
	}
	return intake.OK
}
