// Package eventrow makes events of rows with named fields, for the logs that
// are tables: users' own formats, and events in CSV.
package eventrow

import (
	"path"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

// Field is something that a row can say.
type Field int

// The fields.
const (
	DeviceID Field = iota
	Date
	Time
	EventID
	Type
	Description
	Details
	Sequence
	Disposition
	UserID
	Severity
	MediaID
	Hash
	Manufacturer
	Model
	Version
	DeviceType
	ElectionID
	UnitID
	Ballots
	Total
	Mode
	EquipmentType
	TargetDevice
	Batch
	BatchID
	Place
	MediaNumber
	Task
	count
)

// Names are the fields as people write them.
var Names = [count]string{
	"device_id",
	"date",
	"time",
	"event_id",
	"type",
	"description",
	"details",
	"sequence",
	"disposition",
	"user_id",
	"severity",
	"media_id",
	"hash",
	"manufacturer",
	"model",
	"version",
	"device_type",
	"election_id",
	"unit_id",
	"ballots",
	"total",
	"mode",
	"equipment_type",
	"target_device",
	"batch",
	"batch_id",
	"place",
	"media_number",
	"task",
}

// Named returns the field of a name, in any case or spacing.
func Named(name string) (Field, bool) {
	for f, known := range Names {
		if typed.Key(known) == typed.Key(name) {
			return Field(f), true
		}
	}
	return 0, false
}

// Row holds one line's fields.
type Row [count]string

// When returns the date and the time together.
func (r *Row) When() string { return strings.TrimSpace(r[Date] + " " + r[Time]) }

// Writer sends the rows of one file to a sink.
type Writer struct {
	out   format.Sink
	log   record.Log
	parts map[record.Device]int
}

// NewWriter returns a Writer for a log that has some of the fields.
func NewWriter(out format.Sink, lexicon string, has func(Field) bool) *Writer {
	return &Writer{out: out, parts: map[record.Device]int{}, log: record.Log{
		Lexicon: lexicon, HasUsers: has(UserID), HasOutcomes: has(Disposition), HasEventIDs: has(EventID) || has(Type),
	}}
}

// AssumeDevice returns an id for a device that its log does not name: the file's path without its extension. The
// folders are part of it, because machines give their logs the same name.
func (w *Writer) AssumeDevice(file string) string {
	w.log.DeviceIsAssumed = true
	id := file
	if extension := path.Ext(file); strings.Trim(strings.ToLower(extension), ".abcdefghijklmnopqrstuvwxyz") == "" {
		id = strings.TrimSuffix(file, extension) // but log.1 and log.2 stay apart
	}
	w.out.Problem(0, record.Note, "the log does not name its device, which is called %s after the file", text.Quote(id))
	return id
}

// Add adds an event.
func (w *Writer) Add(line int, r *Row, at record.Stamp) { w.AddLines(line, line, r, at) }

// Added is where an event was put.
type Added struct{ Part, Ordinal int }

// AddLines adds an event that may run over several lines.
func (w *Writer) AddLines(line, endLine int, r *Row, at record.Stamp) Added {
	device := record.Device{
		DeviceID:     r[DeviceID],
		Manufacturer: r[Manufacturer],
		Model:        r[Model],
		Version:      r[Version],
		Type:         strings.ToLower(r[DeviceType]),
	}
	part := w.parts[device]
	if part == 0 {
		part = len(w.parts) + 1
		w.parts[device] = part
		device.Part, device.Line = part, line
		w.out.Add(device)
	}
	if w.log.ElectionID == "" && r[ElectionID] != "" {
		w.log.ElectionID, w.log.ElectionLine = r[ElectionID], line
	}
	w.log.HasSeconds = w.log.HasSeconds || at.Seconds
	ordinal := w.out.Event(&record.Event{
		Part: part, Line: line, EndLine: endLine, Time: at,
		Sequence: r[Sequence], Details: r[Details], Hash: r[Hash],
		Kind: record.Kind{EventID: r[EventID], Type: r[Type], Description: r[Description], Disposition: r[Disposition],
			UserID: r[UserID], Severity: r[Severity], MediaID: r[MediaID]},
	})
	t := record.Tabulation{
		UnitID:        r[UnitID],
		TargetDevice:  r[TargetDevice],
		Batch:         r[Batch],
		BatchID:       r[BatchID],
		Place:         r[Place],
		MediaNumber:   r[MediaNumber],
		Task:          r[Task],
		EquipmentType: strings.ToLower(r[EquipmentType]),
		Mode: record.UploadMode(
			strings.ToLower(r[Mode]),
		),
		Ballots: w.count(line, r, Ballots),
		Total:   w.count(line, r, Total),
	}
	if t != (record.Tabulation{}) {
		t.Ordinal = ordinal
		w.out.Add(t)
	}
	return Added{part, ordinal}
}

func (w *Writer) count(line int, r *Row, f Field) record.Opt[int64] {
	if r[f] == "" {
		return record.Opt[int64]{}
	}
	n := typed.ParseCount(r[f])
	if !n.Valid {
		w.out.Problem(line, record.Unread, "%s is %s, which is not a count", Names[f], text.Quote(r[f]))
	}
	return n
}

// Close describes the log. mayShowSwaps says that it is one log, and not a listing of unrelated devices.
func (w *Writer) Close(mayShowSwaps bool) {
	w.log.MayShowSwaps = mayShowSwaps
	w.out.Add(w.log)
}
