package eel

import (
	"bytes"
	_ "embed"
	"text/template"
)

//go:embed v1.xsd.tmpl
var xsdTemplate string

// XSD returns the schema of version 1, for a namespace.
func XSD(namespace string) []byte {
	var xsd bytes.Buffer
	err := template.Must(template.New("").Parse(xsdTemplate)).Execute(&xsd, struct {
		Namespace    string
		Roots        []string
		Classes      []*Class
		Enumerations []*Enumeration
	}{namespace, []string{Log.Name, Documentation.Name}, []*Class{Log, Device, Event, Documentation, IDDescription,
		TypeDescription},
		[]*Enumeration{Dispositions, HashTypes, DeviceTypes}})
	if err != nil {
		panic(err) // it is embedded
	}
	return xsd.Bytes()
}
