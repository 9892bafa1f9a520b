package libxml

// #include "scan.h"
import "C"

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"runtime/cgo"
	"strings"
	"unsafe"

	"tallytrace/ingest/internal/format"
)

// Kind is a kind of token.
type Kind uint8

// The kinds of token.
const (
	Start     Kind = C.TT_START     // Name; if Foreign, Text is its namespace
	Attribute Kind = C.TT_ATTRIBUTE // Name and Text, after its element's Start
	End       Kind = C.TT_END       // Text is the text since the last tag
	Text      Kind = C.TT_TEXT      // text, other than white space, before a child element
	Violation Kind = C.TT_VIOLATION // Text is the message, and Schema says whose
	fatal     Kind = C.TT_FATAL
)

// NoSchema is the Schema of a violation of XML's own rules on namespaces.
const NoSchema = C.TT_MAX_SCHEMAS

// Chooser returns the schemas, at most two, for a root element. A root in
// another namespace than theirs is validated as if it were in it.
type Chooser func(root, namespace string) []*Schema

// Scanner yields a document's tokens. libxml2 runs ahead on a goroutine of its
// own, so one large file keeps two cores busy.
type Scanner struct {
	Kind    Kind
	Name    string // without its prefix
	Text    string
	Line    int
	Foreign bool // the name is outside the root's namespace, or an attribute has one
	Schema  int

	// SignatureLine is where the first XML signature so far starts, or 0.
	SignatureLine int

	batch   string
	batches chan string
	quit    chan struct{}
	err     error

	// These belong to the parser's goroutine until batches is closed.
	source  io.Reader
	choose  Chooser
	ended   bool // the input is used up
	stopped error
	lines   int   // how many line ends the parser has been given
	nul     error // set once a NUL has ended the input
}

// MalformedError is the cause of an error that lies in the document, and not in a limit of ours or a failed read.
type MalformedError string

func (e MalformedError) Error() string { return string(e) }

func malformed(line int, message string, args ...any) error {
	return &format.Error{Line: line, Err: MalformedError(fmt.Sprintf(message, args...))}
}

const blockSize = 128 << 10

// Scan starts to read a file. choose may be nil, and is called on another
// goroutine before the first token is yielded. The caller must Close the Scanner.
func Scan(in *format.Input, choose Chooser) *Scanner {
	initialise()
	s := &Scanner{source: decoded(in), choose: choose, batches: make(chan string, 4), quit: make(chan struct{})}
	if m := lateDeclaration.Find(in.Head.Text); m != nil {
		_, s.err = io.CopyN(io.Discard, s.source, int64(len(m)))
		s.source = io.MultiReader(strings.NewReader(strings.Repeat("\n", strings.Count(string(m), "\n"))), s.source)
	}
	go s.parse(in.Settings.Limits, min(in.Size()+1, blockSize))
	return s
}

var lateDeclaration = regexp.MustCompile(`^\s+<\?xml\s[^>]*>`)

// HasLateDeclaration reports whether white space precedes the XML declaration.
// XML forbids that, and Scan reads past it.
func HasLateDeclaration(head format.Head) bool { return lateDeclaration.Match(head.Text) }

func (s *Scanner) parse(limits format.Limits, block int64) {
	defer close(s.batches)
	handle := cgo.NewHandle(s)
	defer handle.Delete()
	var line C.int
	var cause error
	switch C.tt_scan(
		C.uintptr_t(handle),
		C.size_t(limits.Nesting.Max),
		C.size_t(limits.Field.Max),
		C.size_t(block),
		&line,
	) {
	case C.TT_TOO_DEEP:
		cause = limits.Nesting.Exceeded("the nesting of elements")
	case C.TT_TOO_LONG:
		cause = limits.Field.Exceeded("a value or tag")
	case C.TT_ENTITY:
		cause = errors.New("the file declares XML entities, which are never expanded")
	case C.TT_NO_MEMORY:
		cause = errors.New("out of memory")
	default:
		cause = s.stopped
	}
	if cause != nil {
		s.stopped = &format.Error{Line: int(line), Err: cause}
	} else {
		s.stopped = s.nul
	}
}

//export ttChoose
func ttChoose(handle C.uintptr_t, root, namespace *C.char, choice *C.tt_choice) {
	s := cgo.Handle(handle).Value().(*Scanner)
	if s.choose == nil {
		return
	}
	for i, schema := range s.choose(C.GoString(root), C.GoString(namespace)) {
		choice.schemas[i], choice.assume = schema.compiled, schema.namespace
	}
}

// ttExchange takes the tokens so far, and gives more input: its length, 0 at the end, or -1 to stop.
//
//export ttExchange
func ttExchange(handle C.uintptr_t, tokens *C.char, size C.size_t, input *C.char, room C.size_t) C.long {
	s := cgo.Handle(handle).Value().(*Scanner)
	if size > 0 {
		select {
		case s.batches <- C.GoStringN(tokens, C.int(size)):
		case <-s.quit:
			return -1
		}
	}
	if room == 0 {
		return 0
	}
	if s.nul != nil {
		s.ended = true
		return 0
	}
	block := unsafe.Slice((*byte)(unsafe.Pointer(input)), room)
	n, err := io.ReadAtLeast(s.source, block, 1)
	if s.ended = errors.Is(err, io.EOF); err != nil && !s.ended {
		s.stopped = err
		return -1
	}
	// libxml2 takes a NUL after the root for the end of the file, and says nothing.
	block, _, hasNUL := bytes.Cut(block[:n], []byte{0})
	s.lines += bytes.Count(block, []byte{'\n'})
	if hasNUL {
		s.nul = malformed(s.lines+1, "the XML is not well-formed: it holds a NUL byte, and nothing after that was read")
		s.ended = len(block) == 0
	}
	return C.long(len(block))
}

// Next moves to the next token, and reports whether there is one. Its strings stay valid.
func (s *Scanner) Next() bool {
	if s.batch == "" {
		var open bool
		if s.batch, open = <-s.batches; !open {
			if s.err == nil {
				s.err = s.stopped
			}
			return false
		}
	}
	var h C.tt_header
	copy((*[unsafe.Sizeof(h)]byte)(unsafe.Pointer(&h))[:], s.batch)
	name := int(unsafe.Sizeof(h))
	text := name + int(h.name_len)
	end := text + int(h.text_len)
	s.Kind, s.Line, s.Foreign = Kind(h.kind), int(h.line), h.foreign != 0
	s.Name, s.Text, s.batch = s.batch[name:text], s.batch[text:end], s.batch[end:]
	switch s.Kind {
	case Start:
		if s.Foreign && s.SignatureLine == 0 && s.Name == "Signature" && s.Text == SignatureNamespace {
			s.SignatureLine = s.Line
		}
	case Attribute: // libxml2 leaves ampersands escaped unless it expands entities
		s.Text = strings.ReplaceAll(s.Text, "&#38;", "&")
	case Violation:
		s.Text, s.Schema = tidy(s.Text), int(h.foreign)
	case fatal:
		s.Close()
		switch {
		case !s.ended:
			s.err = malformed(s.Line, "the XML is not well-formed: %s", tidy(s.Text))
		case s.nul != nil:
			s.err = s.nul
		default:
			s.err = malformed(s.Line, "the file is cut short, or its end is damaged: %s", tidy(s.Text))
		}
		return false
	}
	return true
}

// Skip reads to the end of the element that has just started, and returns its
// text with that of its children. Violations met on the way go to visit.
func (s *Scanner) Skip(visit func()) (text string, whole bool) {
	for depth := 1; s.Next(); {
		switch s.Kind {
		case Start:
			depth++
		case Violation:
			visit()
		case Text, End:
			if len(text) < 1<<16 { // only invalid documents have more than one piece
				text += s.Text
			}
			if s.Kind == End {
				if depth--; depth == 0 {
					return text, true
				}
			}
		}
	}
	return text, false
}

// Err returns what stopped the scan before the document's end, if anything.
func (s *Scanner) Err() error { return s.err }

// Close stops the parser, and waits until it has freed its memory.
func (s *Scanner) Close() {
	select {
	case <-s.quit:
	default:
		close(s.quit)
	}
	for range s.batches {
	}
	s.batch = ""
}

var bracedNamespace = regexp.MustCompile(`\{[^{}' ]+\}`)

// tidy puts a message of libxml2's on one line, without the namespace of every name.
func tidy(message string) string {
	return strings.Join(strings.Fields(bracedNamespace.ReplaceAllString(message, "")), " ")
}
