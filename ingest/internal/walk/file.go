package walk

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"tallytrace/internal/base/ospath"
	"tallytrace/internal/evidence/intake"
	"tallytrace/internal/model/record"
)

// File is a file on the disk, or a member of an archive.
type File struct {
	Path   string // as the case shows it: the same on any machine
	Origin string // the absolute path of the file, or of the outermost archive around it, with forward slashes
	Member string // its path within that archive
	SHA256 string
	Bytes  int64
	Disk   Disk

	Named bool   // the user named it
	Top   bool   // it lies at the top of a folder or archive that the user named
	Flag  string // the flag that named it, if any

	Archive string // its format, if it is an archive
	Members int64
	Export  string // its format, if it holds the many files of one export

	Status intake.Status    // empty while the file may yet go to a reader
	Faults []record.Problem // found outside any reader

	isOwnExport bool // tallytrace exported it, and the user did not name it

	nest  nest     // the archives around it
	parts []string // the names of a folder's export, until they are packed
}

func newFile(disk, shown string) *File {
	return &File{
		Path:   strings.ToValidUTF8(shown, "\uFFFD"),
		Origin: ospath.Stored(disk),
		Disk:   Disk{Path: disk},
	}
}

// Compare orders files by path, and those of one path by content.
func (f *File) Compare(other *File) int {
	return cmp.Or(cmp.Compare(f.Path, other.Path), cmp.Compare(f.SHA256, other.SHA256))
}

// Settle gives a status and its cause to a file that no reader will see.
func (f *File) Settle(status intake.Status, message string, args ...any) {
	kind := record.Note
	if status == intake.Rejected || status == intake.Partial {
		kind = record.Cut
	}
	f.Status = status
	f.Fault(kind, message, args...)
}

// Fault adds a problem with the file as a whole. Copies of the File are left as they were.
func (f *File) Fault(kind record.ProblemKind, message string, args ...any) {
	f.Faults = append(slices.Clip(f.Faults), record.Problem{Kind: kind, Message: fmt.Sprintf(message, args...)})
}
