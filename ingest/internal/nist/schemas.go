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

	"tallytrace/ingest/internal/libxml"
	"tallytrace/internal/eel"
)

// The other namespaces that files use.
const (
	earlyV1Namespace   = "NIST_V1-8_election_event_logging.xsd"
	draftLogNamespace  = "NIST_V1_election_event_logging.xsd"
	draftDocsNamespace = "NIST_V1_election_event_logging_documentation.xsd"
)

//go:embed xsd
var templates embed.FS

// variant fills in one of the schema templates.
type variant struct {
	Namespace    string
	Roots        []string
	Classes      []*eel.Class
	Enumerations []*eel.Enumeration
	Of2017       bool
}

// dialect is one form of the standard, whose schema is compiled when it is first needed.
type dialect struct {
	name, namespace string
	schema          func() *libxml.Schema
}

func newDialect(name, file string, v variant) *dialect {
	return &dialect{name, v.Namespace, sync.OnceValue(func() *libxml.Schema {
		var xsd bytes.Buffer
		err := template.Must(template.ParseFS(templates, "xsd/"+file+".xsd.tmpl")).Execute(&xsd, v)
		if err != nil {
			panic(err) // it is embedded
		}
		schema, err := libxml.Compile(xsd.Bytes(), v.Namespace)
		if err != nil {
			panic(err)
		}
		return schema
	})}
}

func version1(namespace string) *dialect {
	return newDialect("v1", "v1", variant{
		Namespace: namespace, Roots: []string{eel.Log.Name, eel.Documentation.Name},
		Classes:      []*eel.Class{eel.Log, eel.Device, eel.Event, eel.Documentation, eel.IDDescription, eel.TypeDescription},
		Enumerations: []*eel.Enumeration{eel.Dispositions, eel.HashTypes, eel.DeviceTypes},
	})
}

func draft(year string, usages []string) *dialect {
	return newDialect(year+" draft", "draft-log", variant{
		Namespace: draftLogNamespace, Of2017: year == "2017",
		Enumerations: []*eel.Enumeration{eel.Dispositions, {Name: "Usage", Values: usages}},
	})
}

var (
	v1        = version1(eel.Namespace)
	earlyV1   = version1(earlyV1Namespace)
	draftDocs = newDialect("draft", "draft-documentation", variant{Namespace: draftDocsNamespace})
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
	case namespace == eel.Namespace, !usesAttributes && namespace != draftLogNamespace && namespace != draftDocsNamespace:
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
