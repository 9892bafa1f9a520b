// Package libxml streams XML through libxml2, validating it on the way. It
// builds no tree, expands no entity, and reaches no file or network.
package libxml

// #cgo pkg-config: libxml-2.0
// #cgo CFLAGS: -O2 -Wno-deprecated-declarations
// #include <stdlib.h>
// #include "scan.h"
import "C"

import (
	"cmp"
	_ "embed"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"sync"
	"unsafe"
)

//go:embed signature.xsd
var signatureXSD string

var initialise = sync.OnceFunc(func() { C.tt_init(C.CString(signatureXSD)) })

// Version returns the version of the libxml2 in use.
func Version() string {
	n, _ := strconv.Atoi(strings.SplitN(C.GoString(C.tt_version()), "-", 2)[0]) // such as 20914
	return fmt.Sprintf("%d.%d.%d", n/10000, n/100%100, n%100)
}

// Schema is a compiled XSD. It lasts as long as the process, and any number of
// scans may use it at once.
type Schema struct {
	compiled  C.xmlSchemaPtr
	namespace *C.char
}

// compiling guards libxml2's built-in types, which the first compilation sets up.
var compiling sync.Mutex

// Compile compiles a schema for a namespace. It may import only the signature schema.
func Compile(xsd []byte, namespace string) (*Schema, error) {
	text := C.CBytes(xsd)
	defer C.free(text)
	schema, err := compile((*C.char)(text), len(xsd), nil)
	if err == nil {
		schema.namespace = C.CString(namespace)
	}
	return schema, err
}

// CompileFile compiles a user's schema, which may include other local files.
func CompileFile(path string) (*Schema, error) {
	name := C.CString(path)
	defer C.free(unsafe.Pointer(name))
	return compile(nil, 0, name)
}

func compile(text *C.char, size int, path *C.char) (*Schema, error) {
	initialise()
	compiling.Lock()
	defer compiling.Unlock()
	const room = 1024
	message := (*C.char)(C.calloc(room, 1))
	defer C.free(unsafe.Pointer(message))
	compiled := C.tt_compile(text, C.int(size), path, message, room)
	if compiled == nil {
		return nil, errors.New(cmp.Or(tidy(C.GoString(message)), "it is not an XML schema"))
	}
	return &Schema{compiled: compiled}, nil
}
