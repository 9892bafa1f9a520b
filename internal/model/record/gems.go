package record

import "time"

// GEMSConnection is one TCP connection between a scanner and a GEMS server.
// The other rows of a trace give its number.
type GEMSConnection struct {
	Conn            int
	Client, Server  string
	Packet          int
	Started, Ended  time.Time
	SeenFromStart   bool
	Closed          bool
	Messages        int
	HasControlCards bool // the election file named them
}

// GEMSMessage is one message. Most fields belong to only some kinds.
type GEMSMessage struct {
	Conn      int
	Position  int // among its connection's messages in one direction, from 1
	Packet    int
	Time      time.Time `db:"time_utc"`
	MessageID uint8
	ToServer  bool
	Partner   Opt[int32] // the packet of its reply, or of its request
	Excused   bool       // it has no partner, and a gap or the capture's end may hide one
	Run       Opt[int32] // the GEMSBatch that was open

	Version, Card, Unit, ElectionID Opt[uint16]
	CardLength, ButtonStatus        Opt[uint8]
	Positive                        Opt[bool] // the mask was found, or the ballot accepted
	Text                            string
	Data                            []byte // a mask, marks or write-ins, without any Size byte

	IsControl        bool
	Voted, Undefined Opt[uint16]
	Invalid          Opt[uint16] // marks of the value 3
	Misfit           string      // how it disagrees with its mask or card
}

// BatchState is what became of a batch.
type BatchState string

// The states.
const (
	Committed    BatchState = "committed"
	Discarded    BatchState = "discarded"
	UnknownState BatchState = "unknown"
)

// GEMSBatch is one run of ballots, from a start card to its end.
type GEMSBatch struct {
	Conn, Run          int
	Batch              uint16
	Packet, EndPacket  int
	Started, Ended     time.Time
	Accepted, Rejected int
	State              BatchState
	Reason             string
	IsComplete         bool // no ballot of it can be missing from the capture
}

// GEMSOval totals one oval over the accepted ballots of one batch.
type GEMSOval struct {
	Conn, Run        int
	Card             uint16
	Oval             int
	Votes, Undefined int
}

// GEMSPosition is an oval of a mask, or a write-in area.
type GEMSPosition struct {
	Conn, Packet   int
	Card           uint16
	Oval           int
	Column         Opt[int] `db:"oval_column"`
	Row            Opt[int] `db:"oval_row"`
	X1, Y1, X2, Y2 Opt[uint8]
}

// GEMSWriteIn is one name that a voter wrote in.
type GEMSWriteIn struct {
	Conn, Packet, Position int
	Oval                   int
	Name                   string
}

// GapKind says why bytes of a connection were not decoded.
type GapKind string

// The kinds of gap.
const (
	GapLost        GapKind = "lost"        // the capture lacks them
	GapSkipped     GapKind = "skipped"     // they are part of a message whose other part is lost
	GapUndecodable GapKind = "undecodable" // they are there, and are no message
	GapStart       GapKind = "start"       // the capture begins after the connection did
)

// GEMSGap is a stretch of one direction of a connection that was not decoded.
type GEMSGap struct {
	Conn, Packet int
	ToServer     bool
	Kind         GapKind
	Bytes        Opt[int]
}

// Table implements Row.
func (GEMSConnection) Table() string { return "gems_connections" }
func (GEMSMessage) Table() string    { return "gems_messages" }
func (GEMSBatch) Table() string      { return "gems_batches" }
func (GEMSOval) Table() string       { return "gems_ovals" }
func (GEMSPosition) Table() string   { return "gems_positions" }
func (GEMSWriteIn) Table() string    { return "gems_write_ins" }
func (GEMSGap) Table() string        { return "gems_gaps" }
