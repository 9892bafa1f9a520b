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

// Node is a Signed document or one of its elements, until the document is closed. The zero Node is nothing.
type Node struct{ node C.xmlNodePtr }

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

// ReadSigned parses UTF-8 text that Scan has already read to its end, and so is known to declare no entities.
// withDefaults adds the attributes that a DOCTYPE supplies. The caller must Close the result.
func ReadSigned(text []byte, withDefaults bool) (*Signed, error) {
	initialise()
	s := &Signed{scheme: "x" + rand.Text() + ":"}
	data, scheme := (*C.char)(unsafe.Pointer(unsafe.SliceData(text))), C.CString(s.scheme)
	defer C.free(unsafe.Pointer(scheme))
	if s.doc = C.tt_read(data, C.int(len(text)), scheme, flag(withDefaults)); s.doc == nil {
		return nil, errors.New("the file cannot be read as a whole")
	}
	return s, nil
}

func flag(b bool) C.int {
	if b {
		return 1
	}
	return 0
}

// Close frees the document.
func (s *Signed) Close() { C.xmlFreeDoc(s.doc) }

// Doctype reports whether the document has a DOCTYPE, and whether that names another file.
func (s *Signed) Doctype() (present, external bool) {
	dtd := s.doc.intSubset
	return dtd != nil, dtd != nil && dtd.SystemID != nil
}

// Document returns the root element with the comments and instructions around it.
func (s *Signed) Document() Node { return Node{C.xmlNodePtr(unsafe.Pointer(s.doc))} }

// Root returns the root element.
func (s *Signed) Root() Node { return Node{C.xmlDocGetRootElement(s.doc)} }

// Children returns the child elements that have a name in the namespace of signatures.
func (n Node) Children(name string) []Node {
	wanted := C.CString(name)
	defer C.free(unsafe.Pointer(wanted))
	var children []Node
	for at := n.node.children; ; at = at.next {
		if at = C.tt_next_in_signature_space(at, wanted); at == nil {
			return children
		}
		children = append(children, Node{at})
	}
}

// Find returns the first element with an id, and how many have it. Only a signer's schema says which attributes are
// ids, so if none named "id" has the value, any other will do.
func (s *Signed) Find(id string) (first Node, count int) {
	wanted := C.CString(id)
	defer C.free(unsafe.Pointer(wanted))
	var found C.xmlNodePtr
	if count = int(C.tt_find(s.doc.children, wanted, 0, &found)); count == 0 {
		count = int(C.tt_find(s.doc.children, wanted, 1, &found))
	}
	return Node{found}, count
}

// Canonical returns the canonical form of part, less what is in without, or false if it has none.
func (s *Signed) Canonical(part, without Node, m Method) ([]byte, bool) {
	prefixes := make([]*C.xmlChar, len(m.Prefixes)+1)
	for i, prefix := range m.Prefixes {
		prefixes[i] = (*C.xmlChar)(unsafe.Pointer(C.CString(prefix)))
		defer C.free(unsafe.Pointer(prefixes[i]))
	}
	out := C.tt_canonical(part.node, without.node, C.int(m.Mode), flag(m.Comments), &prefixes[0])
	if out == nil {
		return nil, false
	}
	defer C.xmlOutputBufferClose(out)
	form := unsafe.Slice((*byte)(unsafe.Pointer(C.xmlOutputBufferGetContent(out))), C.xmlOutputBufferGetSize(out))
	return bytes.ReplaceAll(form, []byte(s.scheme), nil), true
}
