package litter

import (
	"bytes"
	"io"
	"regexp"
)

// ExportMark is in the Details of an exported NIST log, and in the metadata of an exported Parquet file.
const ExportMark = "Converted by tallytrace."

// One ^ covers both forms. With one each, the search would be tried at every byte of every file's head.
var ownLog = regexp.MustCompile(
	`^(?:(<\?xml[^>]*>\s*<ElectionEventLog[^>]*>\s*<Details>|` +
		`\{\s*"@type":\s*"[\w.]*ElectionEventLog",\s*"Details":\s*")` +
		regexp.QuoteMeta(ExportMark) +
		`|\{"message":.*"data_type":"election:event",.*"sha256":")`,
)

// Export reports whether `tallytrace export` wrote a file, which starts with head.
func Export(head []byte, file *io.SectionReader) bool {
	if !bytes.HasPrefix(head, []byte("PAR1")) {
		return ownLog.Match(bytes.TrimPrefix(head, []byte("\xef\xbb\xbf")))
	}
	tail := make([]byte, min(file.Size(), 1024))
	n, _ := file.ReadAt(tail, file.Size()-int64(len(tail))) // what cannot be read has no mark
	return bytes.Contains(tail[:n], []byte(ExportMark))
}
