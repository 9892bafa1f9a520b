package replay

import "slices"

// period is what one database has taken in. Its events are indexed, so that a clear looks only at those it may name.
type period struct {
	number      int
	index       map[key][]int // may still hold events that were taken out
	realBallots int64
}

// key is a field's value. Every event has the zero key.
type key struct {
	field int
	value string
}

const (
	byUnit = iota + 1
	byMedia
	byBatch
	byMediaNumber
	byPlace
	byBatchID
)

func (e *Event) keys() []key {
	return []key{{}, {byUnit, e.UnitID}, {byMedia, e.MediaID}, {byBatch, e.Batch}, {byMediaNumber, e.MediaNumber},
		{byPlace, e.Place}, {byBatchID, e.BatchID}}
}

// replacedKeys are those of any load that e replaces.
func (e *Event) replacedKeys() []key {
	if e.BatchID != "" {
		return e.keys()[byBatchID:]
	} else if e.MediaID != "" {
		return e.keys()[:byPlace]
	}
	return e.keys()[:byBatchID]
}

// coveredKeys are those of any event that e covers.
func (e *Event) coveredKeys() []key {
	return slices.DeleteFunc(e.keys()[:byBatchID], func(k key) bool {
		return k.value == "" || k.field == byMedia && e.UnitID != "" || k.field == byPlace && e.MediaNumber == ""
	})
}

func (p *period) add(i int, e *Event) {
	for _, k := range e.keys() {
		p.index[k] = append(p.index[k], i)
	}
}

// live returns the events that are still in, and have the rarest of the keys.
func (p *period) live(keys []key, outcomes []Outcome) []int {
	var rarest key
	for _, k := range keys {
		if len(p.index[k]) < len(p.index[rarest]) {
			rarest = k
		}
	}
	p.index[rarest] = slices.DeleteFunc(p.index[rarest], func(i int) bool { return outcomes[i].RemovedBy != 0 })
	return p.index[rarest]
}
