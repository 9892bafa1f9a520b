package gemswire

import (
	"bytes"
	"encoding/binary"
	"slices"

	"tallytrace/internal/base/text"
)

// Message ids. Each request has one kind of reply.
const (
	idPing = iota
	idPong
	idMaskRequest
	idMaskReply
	idImage
	idDestination
	idProtocol
	idWriteInRequest
	idWriteInReply
	idWriteInImage
	idWriteInDestination
	ids
)

var replyTo = map[byte]byte{
	idPing: idPong, idMaskRequest: idMaskReply, idImage: idDestination, idProtocol: idProtocol,
	idWriteInRequest: idWriteInReply, idWriteInImage: idWriteInDestination,
}

const (
	imageHeader, maskHeader, destinationHeader = 11, 5, 4
	errorTextSize                              = 32
	// No sound field is this long: every oval of the longest card takes about half of it.
	maxField = 1200
)

// wire is the bytes of one message.
type wire []byte

func (w wire) word(at int) uint16 { return binary.LittleEndian.Uint16(w[at:]) }

// The results of measure that are no length.
const (
	noMessage  = -1
	incomplete = 0
)

// measure returns the length of the message that w starts with.
func (w wire) measure(toServer bool) int {
	sized := func(header int) int {
		if len(w) < header {
			return header
		} else if n := int(w.word(header - 2)); n <= maxField {
			return header + n
		}
		return noMessage
	}
	size := noMessage
	switch id := w[0]; {
	case id == idProtocol:
		size = 3
	case toServer && id == idPing, !toServer && id == idPong:
		size = 1
	case toServer && (id == idMaskRequest || id == idWriteInRequest):
		size = 5
	case toServer && (id == idImage || id == idWriteInImage):
		size = sized(imageHeader)
	case toServer:
	case id == idMaskReply || id == idWriteInReply:
		if len(w) > 2 && w[2] == 0 {
			size = maskHeader + errorTextSize
		} else if len(w) <= 2 || w[2] == 1 {
			size = sized(maskHeader)
		}
	case (id == idDestination || id == idWriteInDestination) && (len(w) < 2 || w[1] <= 1):
		// BufferLength may leave out the NUL. No reply has the id 0, so one that follows is it.
		if size = sized(destinationHeader); size > 0 && size < len(w) && w[size] == 0 {
			size++
		}
	}
	if size > len(w) {
		return incomplete
	}
	return size
}

func isCardLength(b byte) bool { return slices.Contains([]byte{41, 53, 65, 69}, b) }

// isTelling reports whether a message has enough structure that stray bytes are unlikely to resemble it.
func (w wire) isTelling() bool {
	switch w[0] {
	case idProtocol:
		return w.word(1) == 20007 || w.word(1) == 20008
	case idImage, idWriteInImage:
		return w[1] <= 1 && isCardLength(w[2])
	case idMaskReply, idWriteInReply:
		return isCardLength(w[1])
	case idDestination, idWriteInDestination:
		body := bytes.TrimRight(w[destinationHeader:], "\x00")
		return len(w) > destinationHeader && w[len(w)-1] == 0 &&
			!slices.ContainsFunc(body, func(b byte) bool { return b < '\t' })
	}
	return false
}

func cString(b []byte) string {
	b, _, _ = bytes.Cut(b, []byte{0})
	if slices.ContainsFunc(b, func(c byte) bool { return c >= 0x80 }) {
		return string(text.Decode(b))
	}
	return string(b)
}

// unsized returns a field without the Size byte that it may start with.
func unsized(field []byte) []byte {
	if len(field) > 0 && int(field[0]) == len(field)-1 {
		return field[1:]
	}
	return field
}
