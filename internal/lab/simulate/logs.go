package simulate

import (
	"bufio"
	"bytes"
	"iter"
	"slices"
)

// logFile is the plan of one exported log.
type logFile struct {
	name       string
	dialect    Dialect
	electionID string
	generated  instant
	lost       bool
	copy       *logCopy
	rework     func([]byte) ([]byte, error) // changes the finished file
}

// logCopy is another export of a log, with the events up to its own time.
type logCopy struct {
	suffix    string
	generated instant
	change    func(*journal)
}

func (f *logFile) path() string { return "logs/" + f.name + f.dialect.extension() }

func (d Dialect) extension() string {
	if d == V1JSON {
		return ".json"
	}
	return ".xml"
}

func (c *county) writeLogs(out *folder) {
	// A run is the events of one device.
	everyRun := func(yield func([]event) bool) {
		for _, events := range c.logs() {
			for run := range runs(events) {
				if !yield(run) {
					return
				}
			}
		}
	}
	switch c.Layout {
	case OneFile:
		f := *c.units[0].devices[0].file
		f.name = "county"
		out.write(f.path(), func(w *bufio.Writer) { encodeLog(w, &f, everyRun) })
	case Listing:
		out.write("logs/el152.txt", func(w *bufio.Writer) { encodeListing(w, everyRun) })
	default:
		for f, events := range c.logs() {
			f.write(out, events)
		}
	}
}

// logs runs the election, one logger at a time, and counts each device's ballots.
func (c *county) logs() iter.Seq2[*logFile, []event] {
	var loggers [][]*device
	for _, u := range c.units {
		if u.sharedLogger {
			loggers = append(loggers, u.devices)
			continue
		}
		for _, d := range u.devices {
			if d.replaces == nil {
				loggers = append(loggers, []*device{d})
			}
		}
	}
	for _, d := range c.spares {
		loggers = append(loggers, []*device{d})
	}
	return func(yield func(*logFile, []event) bool) {
		for _, devices := range loggers {
			events, f := record(devices), devices[0].file
			if f.lost {
				continue
			}
			c.key.Events += len(events)
			for range runs(events) {
				c.key.Devices++
			}
			if !yield(f, events) {
				return
			}
		}
	}
}

// record returns a logger's events, numbered in order of time and then grouped by device.
func record(devices []*device) []event {
	j := devices[0].live()
	for _, d := range devices[1:] {
		j.events = append(j.events, d.live().events...)
	}
	sortEvents(j.events)
	j.each(earlyVotingDay, auditDay, func(e *event) {
		if e.code == ballotCast && e.outcome == success && e.at > e.device.lostBefore {
			e.device.counted++
		}
	})
	seal(j.events, 1+j.rng.IntN(5000))
	for _, tamper := range devices[0].tampers {
		tamper(j)
	}
	if len(devices) > 1 {
		slices.SortStableFunc(j.events, func(a, b event) int {
			return slices.Index(devices, a.device) - slices.Index(devices, b.device)
		})
	}
	return j.events
}

// runs splits events wherever the device changes.
func runs(events []event) iter.Seq[[]event] {
	return func(yield func([]event) bool) {
		start := 0
		for i := 1; i <= len(events); i++ {
			if i == len(events) || events[i].device != events[start].device {
				if !yield(events[start:i]) {
					return
				}
				start = i
			}
		}
	}
}

func (f *logFile) write(out *folder, events []event) {
	out.write(f.path(), func(w *bufio.Writer) {
		if f.rework == nil {
			encodeLog(w, f, runs(events))
			return
		}
		var whole bytes.Buffer
		buffered := bufio.NewWriter(&whole)
		encodeLog(buffered, f, runs(events))
		out.fail(buffered.Flush())
		reworked, err := f.rework(whole.Bytes())
		out.fail(err)
		_, _ = w.Write(reworked)
	})
	if f.copy != nil {
		j := &journal{events: events}
		j.pause(f.copy.generated, canvassDay)
		if f.copy.change != nil {
			f.copy.change(j)
		}
		second := logFile{
			name:       f.name + f.copy.suffix,
			dialect:    f.dialect,
			electionID: f.electionID,
			generated:  f.copy.generated,
		}
		second.write(out, j.events)
	}
}
