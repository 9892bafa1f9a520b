package load

import (
	"tallytrace/internal/model/record"
)

// partOrder notes whether a part's events are plainly in order. Most are, and
// then no rule needs to sort them to find out.
type partOrder struct {
	Part        int
	TimesRise   bool // each time is later than the one before, and all or none have a zone
	NumbersRise bool // each sequence is the one before plus one, or none has a sequence
	LastFall    int  // the ordinal of the last event that spoiled TimesRise

	events   int
	last     record.Opt[int64]
	zoned    bool
	details  []string // those that its kinds hold
	sequence int64    // the last, or -1 for none
}

func (*partOrder) Table() string { return "part_orders" }

func (p *partOrder) see(e *record.Event, ordinal int, number record.Opt[int64]) {
	if t := &e.Time; t.Local.Valid {
		at := t.Local.V.UnixMicro() - int64(t.Offset.V)*60e6
		if p.last.Valid && (at <= p.last.V || p.zoned != t.Offset.Valid) {
			p.TimesRise, p.LastFall = false, ordinal
		}
		p.last, p.zoned = record.Some(at), t.Offset.Valid
	}
	sequence := int64(-1)
	if number.Valid {
		sequence = number.V
	} else if e.Sequence != "" {
		p.NumbersRise = false
	}
	if p.events++; p.events > 1 && (sequence < 0 != (p.sequence < 0) || sequence >= 0 && sequence != p.sequence+1) {
		p.NumbersRise = false
	}
	p.sequence = sequence
}
