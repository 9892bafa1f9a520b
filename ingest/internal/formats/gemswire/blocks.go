package gemswire

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
)

// checkedBlocks passes on only whole pcapng blocks whose lengths are sound.
// gopacket sizes a buffer by what a packet declares, and takes some cuts for a clean end.
type checkedBlocks struct {
	source *bufio.Reader
	order  binary.ByteOrder
	block  []byte
	rest   []byte
	err    error // why reading ended
}

// Block types, and where in each the length of the captured data lies.
const (
	sectionBlock, oldPacketBlock, simplePacketBlock, packetBlock = 0x0a0d0d0a, 2, 3, 6
	interfaceBlock                                               = 1
	blockFrame, capturedLength, simpleLength                     = 12, 20, 8
)

func (c *checkedBlocks) Read(p []byte) (int, error) {
	for len(c.rest) == 0 {
		if c.err == nil {
			c.err = c.next()
		}
		if c.err != nil {
			return 0, c.err
		}
	}
	n := copy(p, c.rest)
	c.rest = c.rest[n:]
	return n, nil
}

func (c *checkedBlocks) next() error {
	head, err := c.source.Peek(blockFrame)
	if errors.Is(err, io.EOF) && len(head) > 0 {
		return io.ErrUnexpectedEOF
	} else if err != nil {
		return err
	}
	if string(head[:4]) == pcapngMagic {
		if c.order = binary.LittleEndian; head[8] == 0x1a {
			c.order = binary.BigEndian
		}
	}
	kind, size := c.order.Uint32(head), int(c.order.Uint32(head[4:]))
	if size < blockFrame || size > 16*maxPacket {
		return fmt.Errorf("a block declares a length of %d bytes", size)
	}
	if cap(c.block) < size {
		c.block = make([]byte, size)
	}
	c.block = c.block[:size]
	if _, err := io.ReadFull(c.source, c.block); err != nil {
		return err
	}
	declares := func(at int) bool { return at+4 > size || int(c.order.Uint32(c.block[at:])) > size-at }
	switch kind {
	case packetBlock, oldPacketBlock, simplePacketBlock:
		if kind != simplePacketBlock && declares(capturedLength) ||
			kind == simplePacketBlock && declares(simpleLength) {
			return errors.New("a packet is longer than its block")
		}
		c.rest = c.block
	case sectionBlock, interfaceBlock:
		c.rest = c.block
	}
	return nil
}
