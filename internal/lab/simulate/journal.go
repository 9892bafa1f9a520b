package simulate

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"
)

const (
	success = "success"
	failure = "failure"
)

// notation is a way of writing a time.
type notation uint8

const (
	withOffset notation = iota
	inUTC
	withoutZone
	monthThirteen
)

// event is one entry of a log. Its text never needs escaping in XML or JSON.
type event struct {
	at       instant // when it really happened
	skew     instant // how fast the device's clock was
	device   *device
	code     *code
	outcome  string
	user     string
	details  string
	hash     string
	sequence int // zero for none
	notation notation
}

func (e *event) appendTime(b []byte) []byte {
	shown := (e.at + e.skew).local()
	switch e.notation {
	case inUTC:
		return shown.UTC().AppendFormat(b, time.RFC3339)
	case withoutZone:
		return shown.AppendFormat(b, "2006-01-02T15:04:05")
	case monthThirteen:
		return shown.AppendFormat(append(shown.AppendFormat(b, "2006"), "-13"...), "-02T15:04:05Z07:00")
	default:
		return shown.AppendFormat(b, time.RFC3339)
	}
}

// journal is what happens on one device, and on any that replaces it.
type journal struct {
	device *device
	rng    *rand.Rand
	events []event
}

// add appends a successful event. The result is valid until the next change.
func (j *journal) add(at instant, c *code, user, details string) *event {
	j.events = append(
		j.events,
		event{at: at, device: j.device, code: c, outcome: success, user: user, details: details},
	)
	return &j.events[len(j.events)-1]
}

// last returns the latest event with a code, which must exist.
func (j *journal) last(c *code) *event { return &j.events[j.lastIndex(c)] }

func (j *journal) lastIndex(c *code) int {
	i := len(j.events) - 1
	for j.events[i].code != c {
		i--
	}
	return i
}

// each visits the events from one time up to another.
func (j *journal) each(from, to instant, visit func(*event)) {
	for i := range j.events {
		if e := &j.events[i]; from <= e.at && e.at < to {
			visit(e)
		}
	}
}

// pause removes whatever happened from one time up to another.
func (j *journal) pause(from, to instant) {
	j.events = slices.DeleteFunc(j.events, func(e event) bool { return from <= e.at && e.at < to })
}

// drop removes election day's events with a code.
func (j *journal) drop(c *code) {
	j.events = slices.DeleteFunc(j.events, func(e event) bool { return e.code == c && e.at >= electionDay })
}

// order sorts the events, and gives each a second of its own.
func (j *journal) order() {
	sortEvents(j.events)
	for i := 1; i < len(j.events); i++ {
		j.events[i].at = max(j.events[i].at, j.events[i-1].at+1)
	}
}

func sortEvents(events []event) {
	byTime := func(a, b event) int { return cmp.Compare(a.at, b.at) }
	if !slices.IsSortedFunc(events, byTime) {
		slices.SortStableFunc(events, byTime)
	}
}

// seal numbers a logger's events, and chains the hashes of devices that have them.
func seal(events []event, first int) {
	var previous string
	for i := range events {
		e := &events[i]
		e.sequence = first + i
		if e.device.hashes {
			sum := sha256.Sum256(fmt.Appendf(nil, "%s %s %d %d %s", previous, e.device.id, e.sequence, e.at, e.code.id))
			e.hash = hex.EncodeToString(sum[:])
			previous = e.hash
		}
	}
}

func media(id string) string { return "media=" + id }
