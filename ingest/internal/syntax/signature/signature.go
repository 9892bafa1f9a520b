// Package signature checks the enveloped XML signature of a file.
//
// Only a signature over the whole root element counts, because that is what
// was loaded. goxmldsig is not used: it gives up past a thousand elements, and
// refuses a certificate that has expired since the election.
package signature

import (
	"crypto/x509"
	"encoding/xml"
	"errors"
	"fmt"
	"slices"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/libxml"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
)

const (
	maxBytes        = 128 << 20 // the file's tree takes about ten times its size in memory
	maxSignatures   = 4
	maxReferences   = 32 // in one signature; each costs a walk of the tree
	maxCertificates = 32 // in one signature; each may be tried as the issuer of every other
)

type algorithm struct {
	Name      string `xml:"Algorithm,attr"`
	Inclusive struct {
		Prefixes string `xml:"PrefixList,attr"`
	} `xml:"InclusiveNamespaces"`
}

type reference struct {
	URI        string      `xml:"URI,attr"`
	Type       string      `xml:"Type,attr"`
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

// fromBest orders the verdicts.
var fromBest = []record.SignatureStatus{
	record.SignatureTrusted, record.SignatureUnknownKey, record.SignatureUnsupported, record.SignatureBroken,
}

func byRank(a, b *record.Signature) int {
	return slices.Index(fromBest, a.Status) - slices.Index(fromBest, b.Status)
}

// Check reads a signed file a second time. stopped is what kept the first pass from its end, if anything.
func Check(in *format.Input, stopped error) *record.Signature {
	if _, ok := errors.AsType[libxml.MalformedError](stopped); ok {
		return verdict(record.SignatureBroken, "the file cannot be read to its end")
	} else if stopped != nil {
		return verdict(record.SignatureUnsupported, "the file was not read to its end: %v", stopped)
	}
	if in.Size() > maxBytes {
		return verdict(record.SignatureUnsupported, "the file is over %s bytes", text.Number(maxBytes))
	}
	content, err := libxml.SignedText(in)
	if err != nil {
		return verdict(record.SignatureUnsupported, "%v", err)
	}
	result, hasDoctype := checkText(content, false, in.Settings.Trust)
	if !hasDoctype {
		return result
	}
	// Signers differ on whether a DOCTYPE's default attributes are signed, so only what fails both ways is broken.
	if result.Status == record.SignatureBroken {
		result, _ = checkText(content, true, in.Settings.Trust)
	}
	if result.Status == record.SignatureBroken {
		return result
	}
	return verdict(record.SignatureUnsupported,
		"the file has a DOCTYPE, which no signature covers and which can change what is loaded")
}

// checkText gives the best verdict of the root's signatures. A later one breaks those before it by being there, but
// covers them, and all else.
func checkText(content []byte, withDefaults bool, trust []*x509.Certificate) (_ *record.Signature, hasDoctype bool) {
	doc, err := libxml.ReadSigned(content, withDefaults)
	if err != nil {
		return verdict(record.SignatureUnsupported, "%v", err), false
	}
	defer doc.Close()
	hasDoctype, isExternal := doc.Doctype()
	signatures := doc.Root().Children("Signature")
	switch {
	case isExternal:
		return verdict(record.SignatureUnsupported, "its DOCTYPE names another file, which is never read"), false
	case len(signatures) == 0:
		return verdict(record.SignatureBroken,
			"it is inside a part of the file, and so does not cover what was loaded"), hasDoctype
	case len(signatures) > maxSignatures:
		return verdict(record.SignatureUnsupported, "the file has over %d signatures", maxSignatures), hasDoctype
	}
	var verdicts []*record.Signature
	for _, node := range signatures {
		verdicts = append(verdicts, signature{doc, node}.check(trust))
	}
	return slices.MinFunc(verdicts, byRank), hasDoctype
}

// signature is one Signature element.
type signature struct {
	doc  *libxml.Signed
	node libxml.Node
}

func noCanonicalForm() *record.Signature {
	return verdict(record.SignatureUnsupported, "the file has no canonical form")
}

// check gives the worst verdict of the references and the value.
func (s signature) check(trust []*x509.Certificate) *record.Signature {
	form, ok := s.doc.Canonical(s.node, libxml.Node{}, libxml.Method{})
	if !ok {
		return noCanonicalForm()
	}
	var e envelope
	infos := s.node.Children("SignedInfo")
	if xml.Unmarshal(form, &e) != nil || len(e.SignedInfo) != 1 || len(infos) != 1 {
		return verdict(record.SignatureBroken, "it is malformed")
	}
	info := e.SignedInfo[0]
	verdicts := s.checkReferences(info.References)
	if method, ok := canonicalization(info.Canonicalization); !ok {
		verdicts = append(verdicts, unsupported("canonical form", info.Canonicalization))
	} else if signed, ok := s.doc.Canonical(infos[0], libxml.Node{}, method); !ok {
		verdicts = append(verdicts, noCanonicalForm())
	} else {
		verdicts = append(verdicts, e.checkValue(info.Method, signed, trust))
	}
	return slices.MaxFunc(verdicts, byRank)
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
