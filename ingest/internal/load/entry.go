package load

import (
	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/identify"
	"tallytrace/ingest/internal/walk"
	"tallytrace/internal/evidence/intake"
	"tallytrace/internal/model/overlap"
	"tallytrace/internal/model/record"
)

// fileRow is a row of tt_raw.files.
type fileRow struct {
	FileID   int32
	Path     string
	Origin   string
	Member   string
	SHA256   string
	Bytes    int64
	Format   string
	IsBinary bool
	Records  int64
	Status   intake.Status
	Role     identify.Role
	ReadWith string

	IsUnproven bool
}

func (*fileRow) Table() string { return "files" }

type problemRow struct {
	FileID int32
	record.Problem
}

// entry is a file in a ledger: one that the case already has, or that this run was given.
type entry struct {
	fileRow
	disk   walk.Disk // empty if only the case has its bytes
	named  bool
	chosen bool
	reader *format.Format
	faults []record.Problem
	roll   *overlap.Roll // of one of several files of cast vote records

	inCase  bool // the case has a copy of its bytes
	pending bool // its records and problems are to be written
}

func newEntries(inputs []identify.Input) []*entry {
	entries := make([]*entry, len(inputs))
	for i, in := range inputs {
		row := fileRow{
			Path: in.Path, Origin: in.Origin, Member: in.Member, SHA256: in.SHA256, Bytes: in.Bytes,
			Format: in.Archive, IsBinary: in.Archive != "", Records: in.Members, Status: in.Status, Role: in.Role,
		}
		entries[i] = &entry{
			fileRow: row, disk: in.Disk, named: in.Named, chosen: in.Chosen, reader: in.Reader,
			faults: append([]record.Problem(nil), in.Faults...),
		}
	}
	return entries
}

// file returns what is needed to find an entry and to open it.
func (e *entry) file() *walk.File {
	return &walk.File{Path: e.Path, Origin: e.Origin, Member: e.Member, SHA256: e.SHA256, Bytes: e.Bytes, Disk: e.disk}
}

func (e *entry) note(message string) {
	e.faults = append(e.faults, record.Problem{Kind: record.Note, Message: message})
}

func byPath(a, b *entry) int { return a.file().Compare(b.file()) }
