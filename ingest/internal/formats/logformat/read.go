package logformat

import (
	"cmp"
	"encoding/json"
	"errors"
	"path"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/eventrow"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
)

// reading is the state of one file's reading.
type reading struct {
	*Definition
	in     *format.Input
	out    format.Sink
	writer *eventrow.Writer

	folderID, fileID   string
	strays, firstStray int
	passed             map[string]bool           // the unmapped dispositions that have been let pass, and told
	filled             [len(eventrow.Names)]bool // the fields that some line gives

	held     heldEvent
	lastTime record.Stamp

	texts        map[string][]stated
	inForce      map[factOf]string
	namesMachine bool

	firstEvent, firstTime string
	tries                 int
	repeat                *repeat
}

// heldEvent is the last event, which waits in case its text goes on in the next line.
type heldEvent struct {
	line, endLine int
	row           eventrow.Row
}

func (d *Definition) read(in *format.Input, out format.Sink) error {
	if d.note != "" {
		out.Problem(0, record.Note, "%s", d.note)
	}
	for _, m := range d.mistakes {
		out.Problem(0, record.Unread, "this file may be misread: the format %s has a mistake at %v", d.name, &m)
	}
	r := &reading{Definition: d, in: in, out: out, inForce: map[factOf]string{}}
	for _, name := range d.records {
		out.Add(name)
	}
	r.writer = eventrow.NewWriter(out, d.lexiconName, func(f eventrow.Field) bool { return d.has[f] })
	defer func() { r.writer.Close(r.mayShowSwaps()) }()
	if d.naming != nil {
		r.folderID = d.naming.fromFolder(in.Path)
	}
	lines, trimmed := d.lines(in)
	for lines.Next() {
		line := d.masked(lines.Text())
		if line != lines.Text() {
			out.Add(record.MaskedLine{Line: lines.Number(), Shown: line})
		}
		if r.restartsIn(lines.Number(), line) {
			line = r.firstEvent
		}
		if strings.IndexByte(line, 0) < 0 {
			r.record(lines, line)
			continue
		}
		kind := record.Note
		if d.vital != nil && d.vital.MatchString("\x00") {
			kind = record.Unread
		}
		out.Problem(lines.Number(), kind, "passed over %s, as a power cut can leave; events may have been lost",
			text.Count(strings.Count(line, "\x00"), "NUL byte"))
		for piece := range strings.FieldsFuncSeq(line, func(c rune) bool { return c == 0 }) {
			r.record(lines, piece)
		}
	}
	r.release()
	r.endRepeat()
	if trimmed != nil && !trimmed.ended && lines.Err() == nil && d.trailer.isDue(in.Head) {
		out.Problem(lines.Number(), record.Cut, "the log is cut short: it lacks the %d bytes that end a whole one",
			d.trailer.size)
	}
	if r.strays > 0 {
		out.Problem(
			r.firstStray,
			record.Note,
			"passed over %s without the form of an event, of which this is the first",
			text.Count(r.strays, "line"),
		)
	}
	r.noteIdleKeys()
	return lines.Err()
}

// record reads the current line, or a piece of it.
func (r *reading) record(at *format.Lines, line string) {
	var row eventrow.Row
	err := r.split(line, &row)
	switch {
	case err == nil:
		if r.release(); r.isRepeat(at.Number(), line, &row) {
			return
		}
		if r.held = (heldEvent{at.Number(), at.Number(), row}); r.continues == nil {
			r.release()
		}
	case errors.Is(err, errNotARecord):
	case r.continues.find(line) != nil && (r.held.line > 0 || r.repeat != nil):
		if said := &r.held.row[eventrow.Description]; r.held.line > 0 {
			*said, r.held.endLine = strings.TrimSpace(*said)+" "+line, at.Number()
		}
	case errors.Is(err, errNotAnObject) && r.joined(at, line):
	case r.vital != nil && at.Ended() && !r.vital.MatchString(line):
		r.strays, r.firstStray = r.strays+1, cmp.Or(r.firstStray, at.Number())
	default:
		r.out.Problem(at.Number(), record.Unread, "the line does not fit the format %s: %v: %s",
			r.name, err, text.Quote(line))
	}
}

// joined reads JSON objects that have no line end between them, and reports whether the line starts with one.
func (r *reading) joined(at *format.Lines, line string) bool {
	decoder, end := json.NewDecoder(strings.NewReader(line)), int64(0)
	for {
		var object json.RawMessage
		if decoder.Decode(&object) != nil || object[0] != '{' {
			break
		}
		end = decoder.InputOffset()
		r.record(at, string(object))
	}
	if end > 0 {
		r.record(at, line[end:])
	}
	return end > 0
}

// release adds the event that is held, if there is one.
func (r *reading) release() {
	line, row := r.held.line, &r.held.row
	if line == 0 {
		return
	}
	r.held.line = 0
	for f := range row {
		if row[f] = strings.TrimSpace(row[f]); row[f] == "" {
			row[f] = r.constants[f]
		} else {
			r.filled[f] = true
		}
	}
	row[eventrow.Disposition] = r.disposition(line, row[eventrow.Disposition])
	r.checkMode(line, row[eventrow.Mode])
	if r.naming != nil {
		row[eventrow.DeviceID] = r.device(row[eventrow.DeviceID])
	}
	r.addWithFacts(line, r.held.endLine, row)
}

// stamp reads a time, which is often that of the event before.
func (r *reading) stamp(written string) record.Stamp {
	if written != r.lastTime.Raw || written == "" {
		r.lastTime = r.time(written)
	}
	return r.lastTime
}

// mayShowSwaps reports whether the log would show another machine taking over: by the machine that a card is in, or by
// the device of each line.
func (r *reading) mayShowSwaps() bool {
	if r.declares.Follows == record.FollowsCard && r.namesMachine {
		return true
	}
	return r.swaps && r.has[eventrow.DeviceID] && r.declares.Follows != record.FollowsMachine
}

// device returns the device of a line that gives an id, which may be empty.
func (r *reading) device(given string) string {
	if id := cmp.Or(r.folderID, r.naming.own(given), r.fileID); id != "" {
		return id
	}
	if r.fileID = cmp.Or(r.fromContent(r.in), r.naming.file.group(path.Base(r.in.Path))); r.fileID == "" {
		r.fileID = r.writer.AssumeDevice(r.in.Path)
	}
	return r.fileID
}
