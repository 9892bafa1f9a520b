package libxml

// #include <stdlib.h>
// #include <libxml/c14n.h>
// #include "canonical.h"
import "C"

import (
	"bytes"
	"crypto/rand"
	"errors"
	"unsafe"
)

// SignatureNamespace is that of XML signatures.
const SignatureNamespace = "http://www.w3.org/2000/09/xmldsig#"

// Signed is a whole document in memory, for checking the signature that its root holds.
type Signed struct {
	doc    C.xmlDocPtr
	scheme string
}

// Part is a part of a Signed document.
type Part int

// The parts. The first two leave out the signature.
const (
	Document   Part = C.TT_DOCUMENT
	RootOnly   Part = C.TT_ROOT
	Signature  Part = C.TT_SIGNATURE
	SignedInfo Part = C.TT_SIGNED_INFO
)

// Mode is a canonicalisation algorithm.
type Mode int

// The algorithms.
const (
	Inclusive   Mode = C.XML_C14N_1_0
	Inclusive11 Mode = C.XML_C14N_1_1
	Exclusive   Mode = C.XML_C14N_EXCLUSIVE_1_0
)

// Method is an algorithm with its options.
type Method struct {
	Mode     Mode
	Comments bool
	Prefixes []string // treated inclusively by Exclusive
}

// ReadSigned parses UTF-8 text that Scan has already read to its end, and so
// is known to declare no entities. The caller must Close the result.
func ReadSigned(text []byte) (*Signed, error) {
	s := &Signed{scheme: "x" + rand.Text() + ":"}
	data, scheme := C.CBytes(text), C.CString(s.scheme)
	defer C.free(data)
	defer C.free(unsafe.Pointer(scheme))
	if s.doc = C.tt_read((*C.char)(data), C.int(len(text)), scheme); s.doc == nil {
		return nil, errors.New("the file cannot be read as a whole")
	}
	return s, nil
}

// Close frees the document.
func (s *Signed) Close() { C.xmlFreeDoc(s.doc) }

// Canonical returns the canonical form of a part, or false if there is no such part.
func (s *Signed) Canonical(part Part, m Method) ([]byte, bool) {
	prefixes := make([]*C.xmlChar, len(m.Prefixes)+1)
	for i, prefix := range m.Prefixes {
		prefixes[i] = (*C.xmlChar)(unsafe.Pointer(C.CString(prefix)))
		defer C.free(unsafe.Pointer(prefixes[i]))
	}
	var comments C.int
	if m.Comments {
		comments = 1
	}
	out := C.tt_canonical(s.doc, C.int(part), C.int(m.Mode), comments, &prefixes[0])
	if out == nil {
		return nil, false
	}
	defer C.xmlOutputBufferClose(out)
	form := unsafe.Slice((*byte)(unsafe.Pointer(C.xmlOutputBufferGetContent(out))), C.xmlOutputBufferGetSize(out))
	return bytes.ReplaceAll(form, []byte(s.scheme), nil), true
}
