package nist

import (
	"tallytrace/ingest/internal/format"
	"tallytrace/internal/model/record"
)

const (
	relayedSize  = 4 << 20 // smaller files keep the cores busy by their number
	relayedBatch = 2048
)

// relayed has a large file's events stored on a second goroutine, while the next are parsed. A plain event is short,
// so a batch of them takes little memory.
func relayed(read plainReader) plainReader {
	return func(in *format.Input, out format.Sink) bool {
		if in.Size() < relayedSize {
			return read(in, out)
		}
		r := &relay{out: out}
		defer r.catchUp()
		return read(in, r)
	}
}

// relay is a sink that passes calls on in their order, and one at a time. It keeps events without copying their
// strings, which a plain reader never reuses.
type relay struct {
	out           format.Sink
	events        int
	filling, sent []record.Event
	done          chan any // gives nil, or a panic, once sent has been stored
}

func (r *relay) Event(e *record.Event) int {
	if r.filling = append(r.filling, *e); len(r.filling) == relayedBatch {
		r.wait()
		r.filling, r.sent, r.done = r.sent[:0], r.filling, make(chan any, 1)
		go func(events []record.Event, done chan<- any) {
			defer func() { done <- recover() }()
			r.store(events)
		}(r.sent, r.done)
	}
	r.events++
	return r.events
}

func (r *relay) store(events []record.Event) {
	for i := range events {
		r.out.Event(&events[i])
	}
}

// wait lets the other goroutine finish. Its panic is raised here, where it costs one file and not the run.
func (r *relay) wait() {
	if done := r.done; done != nil {
		r.done = nil
		if p := <-done; p != nil {
			panic(p)
		}
	}
}

func (r *relay) catchUp() {
	r.wait()
	r.store(r.filling)
	r.filling = r.filling[:0]
}

func (r *relay) Add(row record.Row) {
	r.catchUp()
	r.out.Add(row)
}

func (r *relay) Count(n int) {
	r.catchUp()
	r.out.Count(n)
}

func (r *relay) Problem(line int, kind record.ProblemKind, message string, args ...any) {
	r.catchUp()
	r.out.Problem(line, kind, message, args...)
}
