package gemswire

import (
	"encoding/binary"
	"testing"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/internal/lab/gemstrace"
	"tallytrace/internal/model/record"
)

var kit = formattest.Kit{Formats: Formats, Samples: []formattest.Sample{
	{File: "simulated.pcap", Format: "gems-pcap", Records: 14, CutUnseen: atPacketEnd, Tries: 1000},
	{File: "simulated-scanner.bin", Format: "gems-stream", Records: 7, Peers: []string{"simulated-server.bin"},
		CutUnseen: atMessageEnd(true)},
	{File: "simulated-server.bin", Format: "gems-stream", Records: 7, Peers: []string{"simulated-scanner.bin"},
		CutUnseen: atMessageEnd(false)},
}, Settings: func(s *format.Settings) {
	s.GEMS.BatchStartCard = record.Some[uint16](gemstrace.BatchStartCard)
	s.GEMS.EnderCard = record.Some[uint16](gemstrace.EnderCard)
}}

func atPacketEnd(kept []byte) bool {
	const fileHeader, packetHeader, lengthAt = 24, 16, 8
	at := fileHeader
	for at+packetHeader <= len(kept) {
		at += packetHeader + int(binary.LittleEndian.Uint32(kept[at+lengthAt:]))
	}
	return at == len(kept)
}

func atMessageEnd(toServer bool) func([]byte) bool {
	return func(kept []byte) bool {
		s, size := stream{data: kept, fromStart: true}, 0
		s.decode(toServer)
		for _, m := range s.messages {
			size += int(m.size)
		}
		return size == len(kept)
	}
}

func TestKit(t *testing.T)  { kit.Test(t) }
func FuzzRead(f *testing.F) { kit.Fuzz(f) }
