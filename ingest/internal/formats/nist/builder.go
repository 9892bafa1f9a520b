package nist

import (
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/model/eel"
	"tallytrace/internal/model/lexicon"
	"tallytrace/internal/model/record"
)

// builder makes records of fields, whichever dialect they come from. The
// drafts' attributes have the names of version 1's elements, in camel case.
type builder struct {
	out    format.Sink
	log    record.Log
	device record.Device
	event  record.Event
	header record.DocHeader
	entry  record.DocEntry

	events, votingWorks int
	objects             int  // how many have been opened
	isWrapper           bool // the open event held records of its own
}

// open starts an object of a class.
func (b *builder) open(class *eel.Class, line int) {
	b.objects++
	switch class {
	case eel.Event:
		b.event, b.isWrapper = record.Event{Part: b.device.Part, Line: line}, false
	case eel.Device:
		b.device = record.Device{Part: b.device.Part + 1, Line: line}
	case eel.Documentation:
		b.header.Line = line
	case eel.IDDescription:
		b.entry = record.DocEntry{Line: line, Kind: record.DocID}
	case eel.TypeDescription:
		b.entry = record.DocEntry{Line: line, Kind: record.DocType}
	}
}

// set gives the open object of a class a field. Names that it does not know are for the schema to report.
func (b *builder) set(class *eel.Class, name, value string, line int) {
	switch class {
	case eel.Event:
		b.setEvent(name, value)
	case eel.Device:
		b.setDevice(name, value)
	case eel.Log:
		switch name {
		case "Details":
			b.log.Details = value
		case "ElectionId", "electionId":
			b.log.ElectionID, b.log.ElectionLine = strings.TrimSpace(value), line
		case "GeneratedTime", "generatedTime", "GeneratedDate":
			b.log.Generated, b.log.GeneratedLine = stamp(value), line
		}
	case eel.Documentation:
		b.setHeader(name, value)
	default:
		switch name {
		case "Description":
			b.entry.Description = value
		case "Id", "id", "Type", "type":
			b.entry.Code = value
		}
	}
}

func stamp(value string) record.Stamp {
	if strings.HasPrefix(value, eel.UnknownTime[:len("0001-01-01T00:00:00")]) {
		return record.Stamp{Raw: value}
	}
	return record.ParseISO(value)
}

func (b *builder) setEvent(name, value string) {
	switch e := &b.event; name {
	case "Id", "id":
		e.EventID = value
	case "Type", "type":
		e.Type = value
	case "TimeStamp", "timeStamp":
		e.Time = stamp(value)
	case "Sequence", "sequence":
		e.Sequence = value
	case "Disposition", "disposition":
		e.Disposition = value
	case "OtherDisposition", "otherDisposition":
		e.OtherDisposition = value
	case "UserId", "userId":
		e.UserID = value
	case "Severity", "severity":
		e.Severity = value
	case "Hash", "hash":
		e.Hash = value
	case "Description":
		e.Description = value
	case "Details":
		e.Details = value
	}
}

func (b *builder) setDevice(name, value string) {
	switch d := &b.device; name {
	case "Id", "id", "deviceId":
		d.DeviceID = value
	case "Manufacturer", "manufacturer":
		d.Manufacturer = value
	case "Model", "model":
		d.Model = value
	case "Type", "usage":
		d.Type = value
	case "OtherType", "otherUsage":
		d.OtherType = value
	case "Version", "version":
		d.Version = value
	case "HashType":
		d.HashType = value
	case "OtherHashType":
		d.OtherHashType = value
	case "Details":
		d.Details = value
	}
}

func (b *builder) setHeader(name, value string) {
	switch h := &b.header; name {
	case "DeviceId", "deviceId":
		h.DeviceID = value
	case "DeviceManufacturer", "deviceManufacturer":
		h.Manufacturer = value
	case "DeviceModel", "deviceModel":
		h.Model = value
	case "DeviceVersion", "deviceVersion":
		h.Version = value
	case "GeneratedDate", "generatedDate":
		h.GeneratedDate = value
	}
}

// close ends an object at a line. Of one that is not whole, only what describes other records is kept.
func (b *builder) close(class *eel.Class, line int, whole bool) {
	switch class {
	case eel.Event:
		if whole && (!b.isWrapper || b.event != record.Event{Part: b.event.Part, Line: b.event.Line}) {
			b.addEvent(line)
		}
	case eel.Device:
		if !whole && b.device.DeviceID == "" {
			b.out.Problem(
				b.device.Line,
				record.Note,
				"the file ends before this device's id, so the device of its events is unknown",
			)
		}
		b.out.Add(&b.device)
	case eel.Log:
		b.log.Validated, b.log.HasUsers, b.log.HasOutcomes, b.log.HasSeconds, b.log.HasEventIDs = true, true, true,
			true, true
		b.log.MayShowSwaps, b.log.SequenceIsIndex = true, 2*b.votingWorks > b.events
		b.out.Add(&b.log)
	case eel.Documentation:
		b.out.Add(&b.header)
	default:
		if whole {
			b.out.Add(&b.entry)
			b.out.Count(1)
		}
	}
}

func (b *builder) addEvent(line int) {
	e := &b.event
	e.EndLine = line
	if b.events++; lexicon.IsVotingWorksType(e.Type) {
		b.votingWorks++
	}
	if e.Details == "" {
		b.out.Event(e)
		return
	}
	var facts eel.Facts
	e.Details, facts = eel.CutFacts(e.Details)
	e.MediaID = facts.Media
	if facts.Time != "" && !e.Time.Local.Valid {
		e.Time.Raw = facts.Time
	}
	ordinal := b.out.Event(e)
	if facts.Tabulation != (record.Tabulation{}) {
		tabulation := facts.Tabulation
		tabulation.Ordinal = ordinal
		b.out.Add(tabulation)
	}
}

// classOf returns the class of a child element that is itself an object, or nil.
func classOf(parent *eel.Class, name string) *eel.Class {
	switch {
	case parent == eel.Event:
	case parent == eel.Device && (name == "Event" || name == "ElectionEvent"):
		return eel.Event
	case parent == eel.Log && name == "Device":
		return eel.Device
	case parent == eel.Documentation && strings.HasSuffix(name, "EventIdDescription"):
		return eel.IDDescription
	case parent == eel.Documentation && strings.HasSuffix(name, "EventTypeDescription"):
		return eel.TypeDescription
	}
	return nil
}
