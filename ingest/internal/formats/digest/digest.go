// Package digest reads a file that holds only the SHA-256 of the file beside it.
package digest

import (
	"crypto/sha256"
	"encoding/hex"
	"path"
	"regexp"
	"slices"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
)

// Formats has the one format. It alone is told by its file's name, since any 32 bytes may be a digest.
var Formats = []format.Format{{
	Name:    "sha256",
	Binary:  true,
	Detect:  func(head format.Head) bool { return len(head.Raw) <= maxBytes },
	Confirm: func(in *format.Input) bool { return isDigestName(in.Path) },
	Read:    read,
}}

// maxBytes leaves room for a file's name after the digest, as sha256sum writes it.
const maxBytes = 512

// written finds a digest among the words that sha256sum, openssl, certutil and Get-FileHash put around it.
var written = regexp.MustCompile(`(?:^|[\s=])([0-9a-fA-F]{64})(?:\s|$)`)

// isText tells 32 bytes from half a digest in hexadecimal. One true digest in 10^13 is all printable.
var isText = regexp.MustCompile(`^[ -~\t\r\n]*$`)

func isDigestName(name string) bool {
	extension := strings.ToLower(path.Ext(name))
	return extension == ".sha" || extension == ".sha256"
}

func read(in *format.Input, out format.Sink) error {
	var d record.Digest
	if in.Size() == sha256.Size && !isText.Match(in.Head.Raw) {
		d.Stated = hex.EncodeToString(in.Head.Raw)
	} else if d.Stated = inText(in); d.Stated == "" {
		out.Problem(0, record.Note, "it holds no one SHA-256, which is 32 bytes or 64 hexadecimal digits; it has %s",
			text.Count(in.Size(), "byte"))
	}
	out.Add(d)
	out.Count(1)
	return nil
}

// inText returns the one digest that a text gives or, of several, the one whose line names the file beside it.
func inText(in *format.Input) string {
	stem := strings.ToLower(strings.TrimSuffix(path.Base(in.Path), path.Ext(in.Path)))
	names := func(word string) bool {
		name := path.Base(strings.ReplaceAll(strings.Trim(word, "*()="), `\`, "/"))
		return name == stem || strings.TrimSuffix(name, path.Ext(name)) == stem
	}
	var all, named []string
	for line := range strings.Lines(strings.ToLower(string(in.Head.Text))) {
		if found := written.FindStringSubmatch(line); found != nil {
			if all = append(all, found[1]); slices.ContainsFunc(strings.Fields(line), names) {
				named = append(named, found[1])
			}
		}
	}
	for _, digests := range [][]string{all, named} {
		if len(digests) == 1 {
			return digests[0]
		}
	}
	return ""
}
