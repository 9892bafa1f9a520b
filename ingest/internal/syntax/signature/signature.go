// Package signature checks the enveloped XML signature of a file.
//
// Only a signature over the whole root element counts, because that is what
// was loaded. goxmldsig is not used: it gives up past a thousand elements, and
// refuses a certificate that has expired since the election.
package signature

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/libxml"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
)

// maxBytes bounds the file, whose tree takes about ten times its size in memory.
const maxBytes = 128 << 20

type algorithm struct {
	Name      string `xml:"Algorithm,attr"`
	Inclusive struct {
		Prefixes string `xml:"PrefixList,attr"`
	} `xml:"InclusiveNamespaces"`
}

type reference struct {
	URI        *string     `xml:"URI,attr"`
	Transforms []algorithm `xml:"Transforms>Transform"`
	Method     algorithm   `xml:"DigestMethod"`
	Value      string      `xml:"DigestValue"`
}

type signedInfo struct {
	Canonicalization algorithm   `xml:"CanonicalizationMethod"`
	Method           algorithm   `xml:"SignatureMethod"`
	References       []reference `xml:"Reference"`
}

type envelope struct {
	SignedInfo   []signedInfo
	Value        string   `xml:"SignatureValue"`
	Certificates []string `xml:"KeyInfo>X509Data>X509Certificate"`
	Modulus      string   `xml:"KeyInfo>KeyValue>RSAKeyValue>Modulus"`
	Exponent     string   `xml:"KeyInfo>KeyValue>RSAKeyValue>Exponent"`
}

func verdict(status record.SignatureStatus, detail string, args ...any) *record.Signature {
	return &record.Signature{Status: status, Detail: fmt.Sprintf(detail, args...)}
}

func unsupported(what string, a algorithm) *record.Signature {
	return verdict(record.SignatureUnsupported, "its %s, %s, is not supported", what, text.Quote(a.Name))
}

// Check reads a signed file a second time. whole says that the first pass reached its end.
func Check(in *format.Input, whole bool) *record.Signature {
	if !whole {
		return verdict(record.SignatureBroken, "the file cannot be read to its end")
	}
	if in.Size() > maxBytes {
		return verdict(record.SignatureUnsupported, "the file is over %s bytes", text.Number(maxBytes))
	}
	content, err := io.ReadAll(in.Text())
	var doc *libxml.Signed
	if err == nil {
		doc, err = libxml.ReadSigned(content)
	}
	if err != nil {
		return verdict(record.SignatureUnsupported, "%v", err)
	}
	defer doc.Close()

	var e envelope
	form, found := doc.Canonical(libxml.Signature, libxml.Method{})
	if !found {
		return verdict(record.SignatureBroken, "it is inside a part of the file, and so does not cover what was loaded")
	}
	if xml.Unmarshal(form, &e) != nil || len(e.SignedInfo) != 1 {
		return verdict(record.SignatureBroken, "it is malformed")
	}
	info := e.SignedInfo[0]
	if fault := checkDigest(doc, info.References, rootIDs(content)); fault != nil {
		return fault
	}
	method, ok := canonicalization(info.Canonicalization)
	if !ok {
		return unsupported("canonical form", info.Canonicalization)
	}
	signed, _ := doc.Canonical(libxml.SignedInfo, method)
	return e.checkValue(info.Method, signed, in.Settings.Trust)
}

// rootIDs returns the references that point at the root element.
func rootIDs(content []byte) []string {
	var ids []string
	d := xml.NewDecoder(bytes.NewReader(content))
	d.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	for token, err := d.RawToken(); err == nil; token, err = d.RawToken() {
		if root, ok := token.(xml.StartElement); ok {
			for _, a := range root.Attr {
				if strings.EqualFold(a.Name.Local, "id") {
					ids = append(ids, "#"+a.Value)
				}
			}
			break
		}
	}
	return ids
}

func checkDigest(doc *libxml.Signed, references []reference, rootIDs []string) *record.Signature {
	at := slices.IndexFunc(references, func(r reference) bool {
		return r.URI == nil || *r.URI == "" || *r.URI == "#xpointer(/)" || slices.Contains(rootIDs, *r.URI)
	})
	if at < 0 {
		return verdict(record.SignatureBroken, "it signs something other than the element that was loaded")
	}
	r, part := references[at], libxml.Document
	if r.URI != nil && slices.Contains(rootIDs, *r.URI) {
		part = libxml.RootOnly
	}
	var method libxml.Method
	for _, t := range r.Transforms {
		if m, ok := canonicalization(t); ok {
			method = m
		} else if t.Name != libxml.SignatureNamespace+"enveloped-signature" {
			return unsupported("transform", t)
		}
	}
	// Only an XPointer keeps comments, whatever the algorithm says.
	method.Comments = method.Comments && r.URI != nil && strings.HasPrefix(*r.URI, "#xpointer")
	hash, ok := hashOf(r.Method)
	if !ok {
		return unsupported("digest", r.Method)
	}
	form, ok := doc.Canonical(part, method)
	if !ok {
		return verdict(record.SignatureUnsupported, "the file has no canonical form")
	}
	if !bytes.Equal(digest(hash, form), decode(r.Value)) {
		return verdict(record.SignatureBroken, "the content is not what was signed")
	}
	return nil
}

func canonicalization(a algorithm) (libxml.Method, bool) {
	name, comments := strings.CutSuffix(a.Name, "WithComments")
	mode, ok := map[string]libxml.Mode{
		"http://www.w3.org/TR/2001/REC-xml-c14n-20010315": libxml.Inclusive,
		"http://www.w3.org/2006/12/xml-c14n11":            libxml.Inclusive11,
		"http://www.w3.org/2001/10/xml-exc-c14n":          libxml.Exclusive,
	}[strings.TrimSuffix(name, "#")]
	return libxml.Method{Mode: mode, Comments: comments, Prefixes: strings.Fields(a.Inclusive.Prefixes)}, ok
}
