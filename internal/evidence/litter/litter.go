// Package litter tells what lies in a folder of evidence without being
// evidence: what operating systems leave there, and tallytrace's own output.
package litter

import (
	"archive/zip"
	"bytes"
	"io"
	"regexp"
	"strings"
)

// Marks by which tallytrace knows its own reports. Each rendering puts its
// mark within the first kilobyte.
const (
	HTMLMark     = `<meta name="generator" content="tallytrace`
	MarkdownMark = "<!-- tallytrace report -->"
	TextMark     = "tallytrace audit: " // starts the terminal report
	RequestMark  = "Request for the records of: "
	CSVMark      = "id,rule,severity,subject_kind,subject,"
	// WorkbookMark is the application that a workbook's properties name.
	WorkbookMark = "tallytrace"
)

var (
	systemNames = regexp.MustCompile(
		`(?i)^(__MACOSX|\.DS_Store|Thumbs\.db|ehthumbs\.db|desktop\.ini|\.git|\.svn|\.Trashes|` +
			`\.Trash-\d+|\.Spotlight-V100|\.fseventsd|\.TemporaryItems|System Volume Information|\$RECYCLE\.BIN|` +
			`\._.*|~\$.*|\.~lock\..*#|\..*\.sw[op]|\..*\.tallytrace-(draft|part.*))$`,
	)
	ownJSON = regexp.MustCompile(
		`^\{\s*("tallytrace_(answer_key|note)"|"format_version":\s*\d+,\s*"(generator|summary|findings)")`,
	)
)

// Name reports whether a file or folder of this name is a system's own.
func Name(name string) bool { return systemNames.MatchString(name) }

// Content says what a file is if it is a database or tallytrace's own output,
// from its first bytes. It returns "" for any other.
func Content(head []byte) string {
	if len(head) >= 12 && string(head[8:12]) == "DUCK" {
		return "a DuckDB database"
	}
	head = bytes.TrimPrefix(head[:min(len(head), 1024)], []byte("\xef\xbb\xbf"))
	starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	if starts(MarkdownMark) || starts(TextMark) || starts(RequestMark) || starts(CSVMark) || ownJSON.Match(head) ||
		starts("<!") && bytes.Contains(head, []byte(HTMLMark)) {
		return Output
	}
	return ""
}

// Output is what Content calls a file that tallytrace wrote.
const Output = "tallytrace's own output"

// Workbook reports whether a zip file is a report in XLSX form.
func Workbook(z *zip.Reader) bool {
	f, err := z.Open("docProps/app.xml")
	if err != nil {
		return false
	}
	defer f.Close()
	properties, _ := io.ReadAll(io.LimitReader(f, 4096)) // unreadable properties are not ours
	return strings.Contains(string(properties), "<Application>"+WorkbookMark)
}
