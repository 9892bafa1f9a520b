package libxml

import (
	"bytes"
	"regexp"

	"tallytrace/ingest/internal/format"
)

// Root returns the name of a file's root element and the rest of its start
// tag, or nothing if the file is not XML. Several formats ask it of every file, so it avoids patterns.
func Root(head format.Head) (name, attributes string) {
	tag, isTag := bytes.CutPrefix(afterProlog(head.Text), []byte("<"))
	local, rest := cutName(tag)
	if !isTag || len(local) == 0 {
		return "", ""
	}
	if afterPrefix, hasPrefix := bytes.CutPrefix(rest, []byte(":")); hasPrefix {
		if second, after := cutName(afterPrefix); len(second) > 0 {
			local, rest = second, after
		}
	}
	rest, _, _ = bytes.Cut(rest, []byte(">"))
	return string(local), string(rest)
}

var doctype = regexp.MustCompile(`^(?s:<!DOCTYPE[^\[>]*(?:\[.*?\]\s*)?>)`)

// afterProlog passes over white space, instructions, comments and a document type. It gives nothing if one is cut.
func afterProlog(text []byte) []byte {
	for {
		text = bytes.TrimLeft(text, " \t\n\f\r")
		if rest, ok := bytes.CutPrefix(text, []byte("<?")); ok {
			_, text, _ = bytes.Cut(rest, []byte("?>"))
		} else if rest, ok := bytes.CutPrefix(text, []byte("<!--")); ok {
			_, text, _ = bytes.Cut(rest, []byte("-->"))
		} else if bytes.HasPrefix(text, []byte("<!")) && doctype.Match(text) {
			text = text[len(doctype.Find(text)):]
		} else {
			return text
		}
	}
}

func cutName(text []byte) (name, rest []byte) {
	for i, c := range text {
		isLetter := 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z'
		if !isLetter && (c < '0' || c > '9') && c != '_' && c != '.' && c != '-' {
			return text[:i], text[i:]
		}
	}
	return text, nil
}
