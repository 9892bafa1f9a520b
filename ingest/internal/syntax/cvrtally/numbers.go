package cvrtally

import (
	"cmp"
	"strconv"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
)

// mostRuns bounds the memory of Numbers. It is room for sixteen million records that are numbered in turn.
const mostRuns = 1 << 18

// Numbers notices the records of a file that have the number of an earlier one. They are still counted: whoever
// redacts an export may give many cards one number. The zero value is ready to use.
type Numbers struct {
	runs      map[run]*uint64 // a bit for each number
	isFull    bool
	repeats   int
	firstLine int
}

// run is 64 numbers in a row, among the ids that start alike.
type run struct {
	prefix string
	start  uint64
}

// Add takes a record's id. One that does not end in a digit is a mask, and is passed over.
func (n *Numbers) Add(line int, id string) {
	start := len(id)
	for start > 0 && id[start-1]-'0' <= 9 {
		start--
	}
	number, err := strconv.ParseUint(id[start:], 10, 64)
	if err != nil {
		return
	}
	key, bit := run{id[:start], number &^ 63}, uint64(1)<<(number&63)
	switch seen := n.runs[key]; {
	case seen != nil && *seen&bit != 0:
		n.repeats, n.firstLine = n.repeats+1, cmp.Or(n.firstLine, line)
	case seen != nil:
		*seen |= bit
	case len(n.runs) == mostRuns:
		n.isFull = true
	default:
		if n.runs == nil {
			n.runs = map[run]*uint64{}
		}
		n.runs[run{strings.Clone(key.prefix), key.start}] = new(bit)
	}
}

// Tell reports the repeats, if there are any.
func (n *Numbers) Tell(out format.Sink) {
	if n.repeats > 0 {
		out.Problem(n.firstLine, record.Note, "records with the number of an earlier one: %s, of which this is the "+
			"first; all are counted, so if exports that overlap were joined, the totals are too high",
			text.Number(n.repeats))
	}
	if n.isFull {
		out.Problem(0, record.Note, "the records' numbers are too many or too scattered to find every repeat")
	}
}
