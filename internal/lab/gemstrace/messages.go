package gemstrace

import (
	"encoding/binary"
	"math/rand/v2"
)

const (
	idPing = iota
	idPong
	idMaskRequest
	idMaskReply
	idImage
	idDestination
	idProtocol
)

const (
	protocolVersion = 20007
	cardLength      = 41
	electionID      = 6
	firstCard       = 101
	ovalsInRace     = 3

	markVoted     = 1
	markUndefined = 2
)

func words(message []byte, values ...uint16) []byte {
	for _, v := range values {
		message = binary.LittleEndian.AppendUint16(message, v)
	}
	return message
}

// sized appends a field of data: its length, then the data behind its own Size byte.
func sized(message, data []byte) []byte {
	return append(append(words(message, uint16(len(data)+1)), byte(len(data))), data...)
}

func destination(accepted bool, text string) []byte {
	message := []byte{idDestination, 0}
	if accepted {
		message[1] = 1
	}
	return append(append(words(message, uint16(len(text)+1)), text...), 0)
}

// racesOn gives odd cards 8 races and even cards 12.
func racesOn(card uint16) int { return 12 - 4*int(card%2) }

// maskReply lays out a card with one race to a row, from firstRow down.
func maskReply(card uint16, firstRow int) []byte {
	var items []byte
	for race := range racesOn(card) {
		const byRow, threeColumns = 1, 0b0010_1010
		items = append(items, byRow, byte(firstRow+2*race), 1, threeColumns)
	}
	return sized([]byte{idMaskReply, cardLength, 1}, items)
}

func maskNotFound() []byte {
	var text [32]byte
	copy(text[:], "No such card")
	return append(words([]byte{idMaskReply, cardLength, 0}, 0), text[:]...)
}

// ballot is one card and the way in which it is sent.
type ballot struct {
	card     uint16
	marks    []byte // two bits an oval
	button   byte
	rejected bool
}

// mark sets an oval's two bits.
func (b *ballot) mark(oval int, value byte) {
	shift := 6 - 2*(oval%4)
	b.marks[oval/4] = b.marks[oval/4]&^(3<<shift) | value<<shift
}

// randomBallot votes for one of the first choices in each of the first races.
func randomBallot(r *rand.Rand, card uint16, races, choices int) ballot {
	b := ballot{card: card, marks: make([]byte, racesOn(card)*ovalsInRace/4)}
	for race := range min(races, racesOn(card)) {
		b.mark(race*ovalsInRace+r.IntN(choices), markVoted)
	}
	return b
}

func (b *ballot) image(unit, election uint16) []byte {
	message := append(make([]byte, 0, 12+len(b.marks)), idImage, b.button, cardLength)
	return sized(words(message, b.card, unit, election), b.marks)
}
