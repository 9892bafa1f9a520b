package ingest

import (
	"strconv"
	"time"

	"tallytrace/internal/record"
)

// partOrder notes whether a part's events are plainly in order. Most are, and
// then no rule needs to sort them to find out.
type partOrder struct {
	Part        int
	TimesRise   bool // each time is later than the one before, and all or none have a zone
	NumbersRise bool // each sequence is the one before plus one, or none has a sequence

	events   int
	last     time.Time
	zoned    bool
	sequence int64 // the last, or -1 for none
}

func (*partOrder) Table() string { return "part_orders" }

func (p *partOrder) see(e *record.Event) {
	if t := &e.Time; t.Local.Valid {
		at := t.Local.V.Add(-time.Duration(t.Offset.V) * time.Minute).Truncate(time.Microsecond)
		if !p.last.IsZero() && (!at.After(p.last) || p.zoned != t.Offset.Valid) {
			p.TimesRise = false
		}
		p.last, p.zoned = at, t.Offset.Valid
	}
	if !p.NumbersRise {
		return
	}
	sequence := int64(-1)
	if e.Sequence != "" {
		n, err := strconv.ParseUint(e.Sequence, 10, 62)
		sequence, p.NumbersRise = int64(n), err == nil
	}
	if p.events++; p.events > 1 && (sequence < 0 != (p.sequence < 0) || sequence >= 0 && sequence != p.sequence+1) {
		p.NumbersRise = false
	}
	p.sequence = sequence
}
