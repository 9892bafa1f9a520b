// Package nist reads NIST SP 1500-101 event logs and documentation files: the
// drafts of 2016 and 2017, and version 1 as XML or JSON.
package nist

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/jsonscan"
	"tallytrace/ingest/internal/syntax/libxml"
	"tallytrace/internal/model/eel"
	"tallytrace/internal/model/record"
)

// Formats lists this package's readers.
var Formats = []format.Format{
	{
		Name:     "nist-xml",
		Declares: record.Declaration{Form: record.OpenForm, HasSchema: true},
		Unproven: true, Detect: hasRoot(eel.Log), Read: readXML, Depends: trusted,
	},
	{
		Name:     "nist-doc-xml",
		Declares: record.Declaration{HasSchema: true},
		Unproven: true, Detect: hasRoot(eel.Documentation), Read: readXML, Depends: trusted,
	},
	{
		Name:     "nist-json",
		Declares: record.Declaration{Form: record.OpenForm, HasSchema: true},
		Unproven: true, Detect: isJSON(eel.Log), Read: readJSON(eel.Log),
	},
	{
		Name:     "nist-doc-json",
		Declares: record.Declaration{HasSchema: true},
		Unproven: true, Detect: isJSON(eel.Documentation), Read: readJSON(eel.Documentation),
	},
}

type reader = func(*format.Input, format.Sink) error

var readXML = plainOr(relayed(readPlainXML), readAnyXML)

func readJSON(root *eel.Class) reader {
	return plainOr(relayed(readPlainJSON(root)), readAnyJSON(root))
}

func hasRoot(class *eel.Class) func(format.Head) bool {
	return func(head format.Head) bool {
		root, _ := libxml.Root(head)
		return root == class.Name
	}
}

// isJSON goes by @type, or in early exports that lack it by a key that only this root has.
func isJSON(root *eel.Class) func(format.Head) bool {
	return func(head format.Head) bool {
		var found *eel.Class
		hasDevice := false
		jsonscan.Recognise(head, func(depth int, key, value string) bool {
			hasDevice = hasDevice || depth == 1 && key == "Device"
			switch {
			case key == "@type" && strings.HasPrefix(value, eel.TypePrefix):
				found = eel.Log
				if strings.HasSuffix(value, "Description") || strings.HasSuffix(value, "Documentation") {
					found = eel.Documentation
				}
			case depth == 1 && (key == "EventIdDescription" || key == "EventTypeDescription"):
				found = eel.Documentation
			case hasDevice && (key == "Event" || key == "GeneratedTime"):
				found = eel.Log
			}
			return found != nil || key == "@type"
		})
		return found == root
	}
}

// trusted describes the certificates that signatures are checked against.
func trusted(s *format.Settings) string {
	var digests []string
	for _, c := range s.Trust {
		digests = append(digests, fmt.Sprintf("%x", sha256.Sum256(c.Raw)))
	}
	slices.Sort(digests)
	return strings.Join(digests, " ")
}
