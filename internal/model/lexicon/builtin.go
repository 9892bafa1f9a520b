package lexicon

import (
	"crypto/sha256"
	"embed"
	"encoding/hex"
	"fmt"
	"io/fs"
	"strings"

	"tallytrace/internal/base/yamlnode"
)

// ByName is the built-in lexicon for logs whose event ids or types are the names of meanings.
const ByName = "meanings"

// data holds one file for each vendor's lexicon, and the phrases of the inference.
//
//go:embed builtin/*.yaml phrases.yaml
var data embed.FS

// revision must be raised when a change to this package's code can change an
// event's meaning. Changes to the data files are noticed without it.
const revision = 2

// builtin returns the built-in lexicon of a name, which is empty if there is none.
func builtin(name string) (*table, error) {
	var entries []Entry
	if source, err := data.ReadFile("builtin/" + name + ".yaml"); err == nil {
		list, err := yamlnode.Parse(source)
		if err != nil {
			return nil, err
		}
		if entries, err = ParseEntries(list); err != nil {
			return nil, err
		}
	}
	return newTable(entries)
}

// Names returns the names of the built-in lexicons.
func Names() []string {
	names := []string{ByName}
	files, _ := data.ReadDir("builtin") // embedded files cannot fail to be read
	for _, f := range files {
		names = append(names, strings.TrimSuffix(f.Name(), ".yaml"))
	}
	return names
}

// vendorOf names the lexicon for an event of a log that does not know its vendor, such as a NIST export.
func vendorOf(e Event) string {
	switch {
	case IsVotingWorksType(e.Type):
		return "votingworks"
	case e.Manufacturer == "ES&S" && e.Model == "iVotronic":
		return "ess-el152"
	case e.Manufacturer == "ES&S" && e.Model == "Unity":
		return "ess-el68a"
	case e.Manufacturer == "ES&S" && e.Model == "Electionware":
		return "electionware"
	case strings.HasPrefix(e.Manufacturer, "Hart") && strings.HasPrefix(e.Model, "Verity"):
		return "hart-verity"
	}
	return ""
}

// IsVotingWorksType reports whether an event type is one of VotingWorks', whose exports name no manufacturer.
func IsVotingWorksType(eventType string) bool {
	switch eventType {
	case "user-action", "application-action", "application-status", "system-action", "system-status":
		return true
	}
	return false
}

// Digest changes whenever the built-in lexicons or the inference do.
func Digest() string {
	h := sha256.New()
	fmt.Fprintln(h, revision)
	// Embedded files cannot fail to be read, and a folder reads as nothing.
	_ = fs.WalkDir(data, ".", func(path string, _ fs.DirEntry, _ error) error {
		content, _ := data.ReadFile(path)
		fmt.Fprintln(h, path, len(content))
		h.Write(content)
		return nil
	})
	return hex.EncodeToString(h.Sum(nil))
}
