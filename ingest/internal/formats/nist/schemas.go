package nist

import (
	"bytes"
	"embed"
	"fmt"
	"os"
	"slices"
	"strings"
	"sync"
	"text/template"

	"tallytrace/ingest/internal/syntax/libxml"
	"tallytrace/internal/model/eel"
)

// The other namespaces that files use.
const (
	earlyV1Namespace   = "NIST_V1-8_election_event_logging.xsd"
	draftLogNamespace  = "NIST_V1_election_event_logging.xsd"
	draftDocsNamespace = "NIST_V1_election_event_logging_documentation.xsd"
)

//go:embed xsd
var templates embed.FS

// variant fills in the template of a draft's schema.
type variant struct {
	Namespace    string
	Enumerations []*eel.Enumeration
	Of2017       bool
}

// dialect is one form of the standard, whose schema is compiled when it is first needed.
type dialect struct {
	name, namespace string
	schema          func() *libxml.Schema
}

func newDialect(name, namespace string, xsd func(namespace string) []byte) *dialect {
	return &dialect{name, namespace, sync.OnceValue(func() *libxml.Schema {
		schema, err := libxml.Compile(xsd(namespace), namespace)
		if err != nil {
			panic(err) // it is ours
		}
		return schema
	})}
}

func (v variant) of(file string) func(string) []byte {
	return func(namespace string) []byte {
		var xsd bytes.Buffer
		v.Namespace = namespace
		if err := template.Must(template.ParseFS(templates, "xsd/"+file+".xsd.tmpl")).Execute(&xsd, v); err != nil {
			panic(err) // it is embedded
		}
		return xsd.Bytes()
	}
}

func draft(year string, usages []string) *dialect {
	v := variant{
		Of2017:       year == "2017",
		Enumerations: []*eel.Enumeration{eel.Dispositions, {Name: "Usage", Values: usages}},
	}
	return newDialect(year+" draft", draftLogNamespace, v.of("draft-log"))
}

var (
	v1        = newDialect("v1", eel.Namespace, eel.XSD)
	earlyV1   = newDialect("v1", earlyV1Namespace, eel.XSD)
	draftDocs = newDialect("draft", draftDocsNamespace, variant{}.of("draft-documentation"))
	draft2017 = draft("2017", strings.Fields(`ballot-printing electronic ems epollbook mixed-systems scan scan-central
		scan-precinct tabulator transmission-client transmission-host unknown other`))
	draft2016 = draft("2016", func() []string {
		usages := slices.Clone(eel.DeviceTypes.Values)
		usages[slices.Index(usages, "bmd")] = "ballot-marking"
		return usages
	}())
)

// dialectsOf returns the dialects that a file may be in. Where the namespace
// does not tell, the shape does: only the drafts put their data in attributes.
func dialectsOf(root, namespace string, usesAttributes bool) []*dialect {
	switch {
	case namespace == earlyV1Namespace:
		return []*dialect{earlyV1}
	case namespace == eel.Namespace,
		!usesAttributes && namespace != draftLogNamespace && namespace != draftDocsNamespace:
		return []*dialect{v1}
	case root == eel.Documentation.Name:
		return []*dialect{draftDocs}
	}
	return []*dialect{draft2017, draft2016}
}

var ownSchemas sync.Map // a path to its *libxml.Schema

// CheckXSD compiles an auditor's own schema, for Settings.XSD to name.
func CheckXSD(path string) error {
	if info, err := os.Stat(path); err != nil {
		return err
	} else if !info.Mode().IsRegular() {
		return fmt.Errorf("%s is not an ordinary file", path)
	}
	schema, err := libxml.CompileFile(path)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	ownSchemas.Store(path, schema)
	return nil
}
