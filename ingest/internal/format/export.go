package format

import (
	"path"
	"regexp"
	"strings"
)

// Export says which files of one folder are together one input. The reader is given them as a zip or a tar, or is
// given one file of records alone. The package members reads all three.
type Export struct {
	// Extension is that of the files of records, in lower case. Only these are shown to the format's Detect, and
	// there is no export unless it claims one.
	Extension string
	// Records matches the usual names of those files. Such a file belongs even if it is too damaged to be claimed.
	Records *regexp.Regexp
	// Tables matches the names of the other files that the reader is given. It may be nil.
	Tables *regexp.Regexp
}

var attachment = regexp.MustCompile(`(?i)^\.(sig|p7s|sha|png|jpe?g|tiff?|bmp)$`)

// IsAttachment reports whether a name is a signature's or a picture's. These are kept with an export, and not read.
func (*Export) IsAttachment(name string) bool { return attachment.MatchString(path.Ext(name)) }

// IsTable reports whether a file of this name describes the records.
func (e *Export) IsTable(name string) bool { return e.Tables != nil && e.Tables.MatchString(name) }

// MayHoldRecords reports whether a name has the extension.
func (e *Export) MayHoldRecords(name string) bool {
	return strings.EqualFold(path.Ext(name), e.Extension)
}
