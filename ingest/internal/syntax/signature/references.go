package signature

import (
	"bytes"
	"net/url"
	"reflect"
	"regexp"
	"strings"

	"tallytrace/ingest/internal/syntax/libxml"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
)

// checkReferences returns the faults of all the references. One of them must cover the root.
func (s signature) checkReferences(references []reference) (faults []*record.Signature) {
	if len(references) > maxReferences {
		return append(faults, verdict(record.SignatureUnsupported, "it has over %d references", maxReferences))
	}
	coversRoot, hasManifest := false, false
	for _, r := range references {
		part, fault := s.resolve(r.URI)
		if fault == nil {
			fault = s.checkDigest(r, part)
		}
		if fault != nil {
			faults = append(faults, fault)
		}
		coversRoot = coversRoot || s.isWhole(part)
		hasManifest = hasManifest || r.Type == libxml.SignatureNamespace+"Manifest"
	}
	switch {
	case coversRoot || len(faults) > 0: // a reference that was not followed may be the one
	case hasManifest:
		faults = append(faults,
			verdict(record.SignatureUnsupported, "it signs a manifest, whose own references are not followed"))
	default:
		faults = append(faults,
			verdict(record.SignatureBroken, "it signs something other than the element that was loaded"))
	}
	return faults
}

func (s signature) isWhole(part libxml.Node) bool {
	return part == s.doc.Document() || part == s.doc.Root()
}

// byID matches the two ways to name an element: #ID and #xpointer(id('ID')).
var byID = regexp.MustCompile(`^#(?:([^()]+)|xpointer\(\s*id\(\s*(?:'([^'\s]+)'|"([^"\s]+)")\s*\)\s*\))$`)

// resolve returns the part of the document that a reference names, or why there is none.
func (s signature) resolve(uri string) (libxml.Node, *record.Signature) {
	if plain, err := url.PathUnescape(uri); err == nil {
		uri = plain
	}
	if uri == "" || uri == "#xpointer(/)" {
		return s.doc.Document(), nil
	}
	m := byID.FindStringSubmatch(uri)
	if m == nil {
		why := "is outside the file"
		if strings.HasPrefix(uri, "#") {
			why = "is a form of XPointer that is not supported"
		}
		return libxml.Node{}, verdict(record.SignatureUnsupported, "it refers to %s, which %s", text.Quote(uri), why)
	}
	part, count := s.doc.Find(m[1] + m[2] + m[3])
	switch {
	case count == 0:
		return part, verdict(record.SignatureBroken, "it signs %s, which is not in the file", text.Quote(uri))
	case count > 1 && part != s.doc.Root(): // the root holds all the others
		return part, verdict(record.SignatureUnsupported, "it refers to %s, which is the id of %d elements",
			text.Quote(uri), count)
	}
	return part, nil
}

func (s signature) checkDigest(r reference, part libxml.Node) *record.Signature {
	var method libxml.Method
	var without libxml.Node
	isCanonical := false
	for _, t := range r.Transforms {
		m, ok := canonicalization(t)
		switch {
		case !ok && t.Name != libxml.SignatureNamespace+"enveloped-signature":
			return unsupported("transform", t)
		case isCanonical && (!ok || !reflect.DeepEqual(m, method)):
			return unsupported("transform after the canonical form", t)
		case ok:
			method, isCanonical = m, true
		default:
			without = s.node
		}
	}
	// No digest can cover itself, so a signer that names no transform has left its signature out too.
	if s.isWhole(part) {
		without = s.node
	}
	// Only an XPointer keeps comments, whatever the algorithm says.
	method.Comments = method.Comments && strings.HasPrefix(r.URI, "#xpointer(")
	hash, ok := hashOf(r.Method)
	if !ok {
		return unsupported("digest", r.Method)
	}
	form, ok := s.doc.Canonical(part, without, method)
	switch {
	case !ok:
		return noCanonicalForm()
	case bytes.Equal(digest(hash, form), decode(r.Value)):
		return nil
	case s.isWhole(part):
		return verdict(record.SignatureBroken, "the content is not what was signed")
	}
	return verdict(record.SignatureBroken, "the content of %s is not what was signed", text.Quote(r.URI))
}
