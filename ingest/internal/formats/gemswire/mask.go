package gemswire

import (
	"fmt"

	"tallytrace/internal/model/record"
)

// mask is the layout of one card's ovals.
type mask struct {
	scanner    string
	at         int64
	cardLength byte
	ovals      []position
	fault      string
}

type position struct{ column, row int }

// parseMask expands a mask's items. Bits run from the most significant, and ovals are numbered in that order.
func parseMask(items []byte, cardLength byte) *mask {
	m := &mask{cardLength: cardLength}
	for len(items) > 0 {
		if len(items) < 3 || items[0] > 1 || len(items) < 3+int(items[2]) {
			m.fault = "the mask's items are malformed"
			break
		}
		byRow, index, bits := items[0] == 1, int(items[1]), items[3:3+int(items[2])]
		for bit := range 8 * len(bits) {
			if bits[bit/8]&(0x80>>(bit%8)) == 0 {
				continue
			}
			p := position{column: index, row: bit}
			if byRow {
				p = position{column: bit, row: index}
			}
			if m.ovals = append(m.ovals, p); p.row >= int(cardLength) {
				m.fault = fmt.Sprintf("the mask has an oval in row %d of a card of %d rows", p.row, cardLength)
			}
		}
		items = items[3+len(bits):]
	}
	return m
}

func (t *trace) learnMasks(c *connection) {
	for i := range c.replies.messages {
		reply := &c.replies.messages[i]
		if w := c.replies.wire(reply); w[0] == idMaskReply && w[2] == 1 && reply.partner >= 0 {
			m := parseMask(unsized(w[maskHeader:]), w[1])
			m.scanner, m.at = c.scanner, reply.at
			card := c.requests.wire(&c.requests.messages[reply.partner]).word(1)
			t.masks[card] = append(t.masks[card], m)
		}
	}
}

// earlierMask returns the mask that a scanner can have kept from before a time: its own if it had one, else any.
func (t *trace) earlierMask(card uint16, scanner string, at int64) *mask {
	var best *mask
	for _, m := range t.masks[card] {
		if m.at > at {
			continue
		}
		if own := m.scanner == scanner; best == nil || own && best.scanner != scanner ||
			own == (best.scanner == scanner) && m.at >= best.at {
			best = m
		}
	}
	return best
}

// marksOf returns an image's marks and how many there are, and says how it fails to fit its mask, if it has one.
func marksOf(image []byte, cardLength byte, m *mask) (marks []byte, ovals int, misfit string) {
	marks = unsized(image)
	if m == nil {
		return marks, 4 * len(marks), ""
	}
	needed := (len(m.ovals) + 3) / 4
	if len(image) == needed {
		marks = image
	}
	switch {
	case len(marks) != needed:
		misfit = fmt.Sprintf("an image of %d bytes does not fit a mask of %d ovals", len(marks), len(m.ovals))
	case cardLength != m.cardLength:
		misfit = fmt.Sprintf("a card of length %d does not fit a mask for length %d", cardLength, m.cardLength)
	}
	return marks, min(len(m.ovals), 4*len(marks)), misfit
}

// The values of a mark.
const (
	voted = 1 + iota
	undefined
	invalid
)

func markOf(marks []byte, oval int) byte { return marks[oval/4] >> (6 - 2*(oval%4)) & 3 }

// writeInAreas expands a write-in mask. An X1 of zero repeats the area before.
func writeInAreas(data []byte) (areas []record.GEMSPosition, ok bool) {
	var area record.GEMSPosition
	for len(data) >= 2 {
		area.Oval = int(data[0])
		if data[1] == 0 {
			data = data[2:]
		} else if len(data) >= 5 {
			area.X1 = record.Some(data[1])
			area.Y1 = record.Some(data[2])
			area.X2 = record.Some(data[3])
			area.Y2 = record.Some(data[4])
			data = data[5:]
		} else {
			break
		}
		areas = append(areas, area)
	}
	return areas, len(data) == 0
}

func writeInNames(data []byte) (names []record.GEMSWriteIn, ok bool) {
	for len(data) >= 2 && len(data) >= 2+int(data[1]) {
		end := 2 + int(data[1])
		names, data = append(names, record.GEMSWriteIn{Oval: int(data[0]), Name: cString(data[2:end])}), data[end:]
	}
	return names, len(data) == 0
}
