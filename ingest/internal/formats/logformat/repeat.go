package logformat

import (
	"hash/maphash"
	"strings"

	"tallytrace/ingest/internal/syntax/eventrow"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
)

// A file may hold its log twice, as when a card is copied onto the end of its own export. The second copy is known by
// its start, and its lines count once.
const (
	repeatProof = 5 // the events at its start that must be those at the file's
	repeatTries = 8 // how often a reading looks into a likeness, which costs a pass over the file
)

// repeat is a stretch of a file that gives its earlier events again.
type repeat struct {
	from    int            // its first line
	left    map[uint64]int // the earlier events that it has yet to give, by their hashes
	ends    record.Stamp   // the time of the last of those
	last    uint64
	skipped int
}

var seed = maphash.MakeSeed()

func hashOf(line string) uint64 { return maphash.String(seed, strings.TrimSpace(line)) }

// isRepeat reports whether an event's line belongs to a second copy of the log.
func (r *reading) isRepeat(number int, line string, row *eventrow.Row) bool {
	if r.firstEvent == "" {
		r.firstEvent, r.firstTime = strings.Clone(line), row.When()
	} else if line == r.firstEvent && r.lastTime.Raw != r.firstTime && r.tries < repeatTries {
		r.tries++
		if found := r.findRepeat(number); found != nil {
			r.endRepeat()
			r.repeat = found
		}
	}
	again := r.repeat
	if again == nil {
		return false
	}
	if hash := hashOf(line); again.left[hash] > 0 {
		again.left[hash]--
		if again.skipped++; hash == again.last && again.left[hash] == 0 {
			r.endRepeat()
		}
		return true
	}
	if at := r.time(row.When()); at.Local.Valid && at.Local.V.After(again.ends.Local.V) {
		r.endRepeat() // the first copy was cut short, and this one goes on
		return false
	}
	r.out.Problem(number, record.Unread, "the second copy of the log has this line, and the first does not: %s",
		text.Quote(line))
	return true
}

// restartsIn reports whether a second copy starts in the middle of a line, where the first was cut short.
func (r *reading) restartsIn(number int, line string) bool {
	torn, found := strings.CutSuffix(line, r.firstEvent)
	if !found || torn == "" || r.firstEvent == "" || r.tries >= repeatTries {
		return false
	}
	if r.tries++; r.findRepeat(number) == nil {
		return false
	}
	r.out.Problem(number, record.Unread, "the log starts again in the middle of this line, after %s", text.Quote(torn))
	return true
}

// findRepeat reads the file again, to see whether the log starts anew at a line.
func (r *reading) findRepeat(from int) *repeat {
	again := &repeat{from: from, left: map[uint64]int{}, ends: r.lastTime}
	var start []uint64
	own := *r.in // reading a file changes its Input
	matched := 0
	for lines, _ := r.lines(&own); lines.Next() && matched < repeatProof; {
		var row eventrow.Row
		line := r.masked(lines.Text())
		if lines.Number() == from && strings.HasSuffix(line, r.firstEvent) {
			line = r.firstEvent
		}
		if r.split(line, &row) != nil {
			continue
		}
		hash := hashOf(line)
		if lines.Number() < from {
			again.left[hash]++
			if again.last = hash; len(start) < repeatProof {
				start = append(start, hash)
			}
		} else if matched >= len(start) || start[matched] != hash {
			return nil
		} else {
			matched++
		}
	}
	if matched < repeatProof {
		return nil
	}
	return again
}

func (r *reading) endRepeat() {
	if r.repeat != nil {
		r.out.Problem(r.repeat.from, record.Note, "the log starts again here; the %s that it repeats count once",
			text.Count(r.repeat.skipped, "event"))
		r.repeat = nil
	}
}
