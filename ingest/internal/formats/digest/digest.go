// Package digest reads a file that holds only the SHA-256 of the file beside it.
package digest

import (
	"crypto/sha256"
	"encoding/hex"
	"path"
	"regexp"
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

var written = regexp.MustCompile(`^\s*([0-9a-fA-F]{64})(\s|$)`)

func isDigestName(name string) bool {
	extension := strings.ToLower(path.Ext(name))
	return extension == ".sha" || extension == ".sha256"
}

func read(in *format.Input, out format.Sink) error {
	var d record.Digest
	if found := written.FindSubmatch(in.Head.Text); found != nil {
		d.Stated = strings.ToLower(string(found[1]))
	} else if in.Size() == sha256.Size {
		d.Stated = hex.EncodeToString(in.Head.Raw)
	} else {
		out.Problem(0, record.Note, "it has %s, and a SHA-256 is 32 bytes or 64 hexadecimal digits",
			text.Count(in.Size(), "byte"))
	}
	out.Add(d)
	out.Count(1)
	return nil
}
