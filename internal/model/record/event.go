package record

// Dispositions that rules understand. Any other text is kept as written.
const (
	Success = "success"
	Failure = "failure"
)

// Kind is the part of an event that repeats. The case stores each distinct
// Kind once, so text that differs from event to event belongs in Details.
type Kind struct {
	EventID          string
	Type             string
	Disposition      string
	OtherDisposition string
	UserID           string
	Severity         string
	Description      string
	MediaID          string // the cartridge or card in the device, or the one being read
}

// Event is one entry of a device's log.
type Event struct {
	Kind
	Part     int // the Device, of the same file, that logged it
	Line     int // where it starts, from 1; the packet number in a capture
	EndLine  int // where it ends, if that is a later line
	Sequence string
	Time     Stamp
	Details  string
	Hash     string
}

// Device describes one part of a log: a run of events from one device. A
// reader adds one for every Part that it uses, before or after the events,
// with an empty DeviceID where the file does not say whose they are. A device
// that comes back later in the file may reuse its Part or take a new one.
type Device struct {
	Part          int
	Line          int
	DeviceID      string
	Manufacturer  string
	Model         string
	Type          string // a NIST device type: dre, scan-single, ems and so on
	OtherType     string
	Version       string
	HashType      string
	OtherHashType string
	Details       string
}

// Table implements Row.
func (Device) Table() string { return "parts" }

// Log describes an event log as a whole. A reader of events adds exactly one,
// even for a file that is cut short.
type Log struct {
	ElectionID    string
	ElectionLine  int
	Generated     Stamp // when the file was exported or printed
	GeneratedLine int
	Details       string

	Dialect   string // such as "v1" or "2017 draft"
	Lexicon   string // names the lexicon for its event ids, where the reader knows the vendor
	Validated bool   // it was checked against a schema

	// What the format can express, so that rules report a missing field once
	// for the file and not once for each device.
	HasUsers    bool
	HasOutcomes bool
	HasSeconds  bool
	HasEventIDs bool

	// DeviceIsAssumed means that the format names no device, and the reader supplied an id.
	DeviceIsAssumed bool
	// SequenceIsIndex means that sequence numbers were made up at export, so
	// that the lack of a gap proves nothing.
	SequenceIsIndex bool
	// MayShowSwaps is false for a listing that gathers the logs of
	// unrelated devices, where one device following another is no swap.
	MayShowSwaps bool
}

// Table implements Row.
func (Log) Table() string { return "logs" }

// DocHeader says which devices a documentation file describes.
type DocHeader struct {
	Line          int
	DeviceID      string
	Manufacturer  string
	Model         string
	Version       string
	GeneratedDate string
}

// Table implements Row.
func (DocHeader) Table() string { return "doc_headers" }

// DocKind says what a DocEntry describes.
type DocKind string

// The two kinds of code in an event.
const (
	DocID   DocKind = "id"
	DocType DocKind = "type"
)

// DocEntry describes one event id or type.
type DocEntry struct {
	Line        int
	Kind        DocKind
	Code        string
	Description string
}

// Table implements Row.
func (DocEntry) Table() string { return "doc_entries" }

// SignatureStatus is the verdict on an XML signature.
type SignatureStatus string

// The verdicts that a signature can get.
const (
	SignatureTrusted     SignatureStatus = "trusted"     // valid under a certificate given with --trust
	SignatureUnknownKey  SignatureStatus = "unknown_key" // valid under some other key
	SignatureBroken      SignatureStatus = "broken"      // it fails, or does not cover what was loaded
	SignatureUnsupported SignatureStatus = "unsupported" // it could not be checked
)

// Signature is the result of checking one XML signature.
type Signature struct {
	Line   int
	Status SignatureStatus
	Signer string // the certificate's subject, if there is one
	Detail string // why it has this status, in a phrase
}

// Table implements Row.
func (Signature) Table() string { return "signatures" }
