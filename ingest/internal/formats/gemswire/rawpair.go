package gemswire

import (
	"io"
	"path"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/model/record"
)

// A pair of raw streams has no packets and no times. The scanner's file gets
// the rows of both, and a message's number in its own file stands for its packet.

func isStream(head format.Head) bool {
	w := wire(head.Raw)
	if len(w) < 4 || w[0] != idProtocol || w.word(1)/100 != 200 {
		return false
	}
	return w[3:].measure(true) != noMessage || w[3:].measure(false) != noMessage
}

// rawStream is one file, decoded in the direction that fits it better.
type rawStream struct {
	in       *format.Input
	toServer bool
	stream
}

func readRaw(in *format.Input) (*rawStream, error) {
	data, err := io.ReadAll(in.Raw())
	if err != nil {
		return nil, err
	}
	decoded := func(toServer bool, data []byte) (s stream, bytes int) {
		s = stream{data: data, fromStart: true}
		s.decode(toServer)
		for _, m := range s.messages {
			bytes += int(m.size)
		}
		return s, bytes
	}
	start := data[:min(len(data), 4096)]
	_, asRequests := decoded(true, start)
	_, asReplies := decoded(false, start)
	r := &rawStream{in: in, toServer: asRequests >= asReplies}
	r.stream, _ = decoded(r.toServer, data)
	return r, nil
}

// numbered returns the stream afresh, with each message as a packet of its own.
func (r *rawStream) numbered() stream {
	s := stream{data: r.data, fromStart: true, tail: origin{packet: int32(len(r.messages))}}
	for i, m := range r.messages {
		s.marks = append(s.marks, mark{m.offset, origin{packet: int32(i + 1)}})
	}
	return s
}

// affinity says how well a server's stream answers a scanner's: by their messages, and then by their paths.
func affinity(requests, replies *rawStream) float64 {
	var balance [ids]int
	for _, m := range requests.messages {
		balance[replyTo[requests.data[m.offset]]]++
	}
	for _, m := range replies.messages {
		balance[replies.data[m.offset]]--
	}
	score := 1.0
	for _, n := range balance {
		score -= float64(max(n, -n)) / float64(len(requests.messages)+len(replies.messages)+1)
	}
	a, b := requests.in.Path, replies.in.Path
	for i := 0; i < min(len(a), len(b)) && a[i] == b[i]; i++ {
		score += 1e-4
	}
	for i := 1; i <= min(len(a), len(b)) && a[len(a)-i] == b[len(b)-i]; i++ {
		score += 1e-5
	}
	return score
}

func bestFor(r *rawStream, all []*rawStream) *rawStream {
	var best *rawStream
	highest := 0.0
	for _, other := range all {
		if other.toServer == r.toServer {
			continue
		}
		requests, replies := r, other
		if other.toServer {
			requests, replies = other, r
		}
		if score := affinity(requests, replies); score > highest {
			best, highest = other, score
		}
	}
	return best
}

func readStream(in *format.Input, out format.Sink) error {
	var all []*rawStream
	for _, file := range append([]*format.Input{in}, in.Peers...) {
		r, err := readRaw(file)
		if err != nil {
			return err
		}
		all = append(all, r)
	}
	own, partner := all[0], bestFor(all[0], all)
	if partner != nil && bestFor(partner, all) != own {
		partner = nil
	}
	name := strings.TrimSuffix(in.Path, path.Ext(in.Path))
	c := &connection{client: name, scanner: name, first: origin{packet: 1}}
	switch {
	case partner == nil:
		out.Problem(0, record.Unread, "this is one direction of a connection, and the case has no file for the other")
		if own.toServer {
			c.requests = own.numbered()
		} else {
			c.replies = own.numbered()
		}
	case own.toServer:
		c.requests, c.replies, c.server = own.numbered(), partner.numbered(), partner.in.Path
		out.Count(-len(partner.messages))
	default:
		out.Count(len(own.messages))
		out.Problem(0, record.Note, "the server's side of %s, under which its messages are listed", partner.in.Path)
		return nil
	}
	t := newTrace(in, out)
	t.survey([]*connection{c})
	t.conclude([]*connection{c})
	return nil
}
