// Package intake says what can become of a file that is given to a case, and which files the case keeps a copy of.
package intake

// Status says how much of a file could be read. It is empty while that is not yet known.
type Status string

// The statuses of the files view.
const (
	OK           Status = "ok"
	Invalid      Status = "invalid"
	Partial      Status = "partial"
	Rejected     Status = "rejected"
	Duplicate    Status = "duplicate"
	Unrecognized Status = "unrecognized"
)

// Loaded reports whether a file of this status has records in the case.
func (s Status) Loaded() bool { return s == OK || s == Invalid || s == Partial }

// The formats of archives, as the files view names them.
const (
	Zip  = "zip"
	Gzip = "gzip"
	Tar  = "tar"
)

// IsArchive reports whether a format only holds other files.
func IsArchive(format string) bool { return format == Zip || format == Gzip || format == Tar }

// IsKept reports whether a case keeps a copy of a file. Of an archive it keeps the members instead.
func IsKept(status Status, format string) bool { return status.Loaded() && !IsArchive(format) }
