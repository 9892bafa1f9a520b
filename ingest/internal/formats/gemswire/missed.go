package gemswire

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/gopacket/gopacket/layers"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
)

// missedPackets counts the packets that were not read whole, by cause.
type missedPackets struct {
	ignored     int
	cut, packed tally
	links       map[layers.LinkType]*tally
}

// tally is a count of packets, and the number of the first.
type tally struct{ first, count int }

func (t *tally) add(packet int) {
	if t.count++; t.count == 1 {
		t.first = packet
	}
}

func (m *missedPackets) link(link layers.LinkType) *tally {
	if m.links == nil {
		m.links = map[layers.LinkType]*tally{}
	}
	if m.links[link] == nil {
		m.links[link] = new(tally)
	}
	return m.links[link]
}

func (m *missedPackets) mayHideTraffic() bool { return m.cut.count+m.packed.count+len(m.links) > 0 }

func (m *missedPackets) report(out format.Sink, port uint16) {
	for _, link := range slices.Sorted(maps.Keys(m.links)) {
		out.Problem(m.links[link].first, record.Cut,
			"link type %s is not one that tallytrace reads, which leaves out %s; "+
				"it reads Ethernet, PPP, Linux cooked, loopback and raw IP",
			linkName(link), text.Count(m.links[link].count, "packet"))
	}
	if m.packed.count > 0 {
		out.Problem(m.packed.first, record.Unread, "not read, as compressed, encrypted or multilink PPP: %s",
			text.Count(m.packed.count, "packet"))
	}
	if m.cut.count > 0 {
		out.Problem(m.cut.first, record.Unread,
			"the capture length cut %s short, keeping only the headers or the start; "+
				"ask for a capture of whole packets", text.Count(m.cut.count, "packet"))
	}
	if m.ignored > 0 {
		out.Problem(0, record.Note, "ignored as not TCP on port %d: %s", port, text.Count(m.ignored, "packet"))
	}
}

func linkName(link layers.LinkType) string {
	if name := link.String(); name != "" && !strings.HasPrefix(name, "Unknown") {
		return fmt.Sprintf("%d (%s)", int(link), name)
	}
	return fmt.Sprint(int(link))
}
