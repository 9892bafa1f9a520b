// Package eel holds the facts of NIST SP 1500-101, Election Event Logging,
// that reading and writing it share.
package eel

import "strings"

// Namespace is that of version 1.
const Namespace = "http://itl.nist.gov/ns/voting/1500-101/v1"

// TypePrefix starts every @type in JSON.
const TypePrefix = "EventLogging."

// Enumeration is a closed list of values.
type Enumeration struct {
	Name   string
	Values []string
}

// The enumerations of version 1.
var (
	Dispositions = &Enumeration{"Disposition", strings.Fields("success failure na other")}
	HashTypes    = &Enumeration{"HashType", strings.Fields("sha-256 sha-512 md6 other")}
	DeviceTypes  = &Enumeration{"DeviceType", strings.Fields(`adjudication ballot-activation ballot-printing
		blank-ballot-printing bmd dre dre-controller electronic-cast electronic-cast-paper electronic-poll-book ems
		scan-batch scan-single transmission-receiving transmission-sending other`)}
)

// Field is one member of a class. It is text unless it has a Class, an Enumeration or a Time.
type Field struct {
	Name        string
	Required    bool
	Class       *Class // it is a list of these
	Enumeration *Enumeration
	Time        string // "date" or "dateTime"
}

// XSDType returns the field's type in a schema whose own prefix is t.
func (f Field) XSDType() string {
	switch {
	case f.Class != nil:
		return "t:" + f.Class.Name
	case f.Enumeration != nil:
		return "t:" + f.Enumeration.Name
	case f.Time != "":
		return f.Time
	}
	return "string"
}

// Class is a kind of element or object. Its fields are in the order that XML demands.
type Class struct {
	Name   string
	Fields []Field
}

// The classes of version 1.
var (
	Log = &Class{"ElectionEventLog", []Field{
		{Name: "Details"}, {Name: "Device", Class: Device}, {Name: "ElectionId"},
		{Name: "GeneratedTime", Required: true, Time: "dateTime"},
	}}
	Device = &Class{
		"Device",
		[]Field{
			{
				Name: "Details",
			},
			{Name: "Event", Class: Event},
			{Name: "HashType", Enumeration: HashTypes},
			{Name: "OtherHashType"},
			{Name: "Id", Required: true},
			{Name: "Manufacturer"},
			{Name: "Model"},
			{Name: "Type", Enumeration: DeviceTypes},
			{Name: "OtherType"},
			{Name: "Version"},
		},
	}
	Event = &Class{
		"Event",
		[]Field{
			{Name: "Description"},
			{Name: "Details"},
			{Name: "Disposition", Required: true, Enumeration: Dispositions},
			{Name: "OtherDisposition"},
			{Name: "Hash"},
			{Name: "Id", Required: true},
			{Name: "Sequence", Required: true},
			{
				Name: "Severity",
			},
			{Name: "TimeStamp", Required: true, Time: "dateTime"},
			{Name: "Type", Required: true},
			{Name: "UserId"},
		},
	}
	Documentation = &Class{
		"ElectionEventLogDocumentation",
		[]Field{
			{
				Name: "DeviceId",
			},
			{Name: "DeviceManufacturer", Required: true},
			{Name: "DeviceModel", Required: true},
			{Name: "DeviceVersion"},
			{Name: "EventIdDescription", Required: true, Class: IDDescription},
			{Name: "EventTypeDescription", Required: true, Class: TypeDescription},
			{Name: "GeneratedDate", Required: true, Time: "date"},
		},
	}
	IDDescription = &Class{
		"EventIdDescription",
		[]Field{{Name: "Description", Required: true}, {Name: "Id", Required: true}},
	}
	TypeDescription = &Class{
		"EventTypeDescription",
		[]Field{{Name: "Description", Required: true}, {Name: "Type", Required: true}},
	}
)
