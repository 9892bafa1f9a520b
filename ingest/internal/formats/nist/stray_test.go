package nist

import (
	"slices"
	"strings"
	"testing"

	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/internal/model/eel"
	"tallytrace/internal/model/record"
)

func TestRecordsOutOfPlaceAreLoadedOrReportedLost(t *testing.T) {
	const stamp = "2024-11-05T07:00:00Z"
	fill := strings.NewReplacer(
		"<E/>", "<Event><Id>1</Id><TimeStamp>"+stamp+"</TimeStamp></Event>",
		"{E}", `{"Id": "1", "TimeStamp": "`+stamp+`"}`)
	for _, c := range []struct {
		body   string
		events int
		lost   bool
	}{
		{"<Device><E/><Batch><Id>B</Id><Day><E/><E/></Day></Batch><Id>A</Id></Device>", 3, false},
		{"<Devices><Device><Events><E/></Events><Id>A</Id></Device></Devices>", 1, false},
		{"<Device><E/><Extra><Note>x</Note></Extra><Id>A</Id></Device>", 1, false},
		{"<Device><E/><Entry><TimeStamp/></Entry><Id>A</Id></Device>", 1, true},
		{`<Device><E/><Entry timeStamp="x"/><Id>A</Id></Device>`, 1, true},
		{"<Device><E/><Device><E/><Id>B</Id></Device><Id>A</Id></Device>", 1, true},
		{"<Device><Details><E/></Details><Id>A</Id></Device>", 0, true},
		{"<Device><Event><E/><E/></Event><Id>A</Id></Device>", 0, true},
		{"<Batch><E/></Batch><Device><Id>A</Id></Device>", 0, true},
		{`<Device><Id>A</Id></Device><x:Object xmlns:x="urn:x"><Device><E/></Device></x:Object>`, 0, true},
		{`"Device": [{"Event": [{E}], "Batch": [{"Id": "B", "Event": [{E}, {E}]}], "Id": "A"}]`, 3, false},
		{`"Site": {"Device": [{"Event": [[{E}], [{E}]], "Id": "A"}]}`, 2, false},
		{`"Device": [{"Event": [{E}], "Extra": {"Note": "x"}, "Id": "A"}]`, 1, false},
		{`"Device": [{"Event": [{E}], "Batch": [{E}], "Id": "A"}]`, 1, true},
		{`"Device": [{"Event": [{"Batch": [{E}]}], "Id": "A"}]`, 0, true},
		{`"Device": [{"Details": {"Event": [{E}]}, "Id": "A"}]`, 0, true},
		{`"Device": [{"Event": ["Polls opened"], "Id": "A"}]`, 0, true},
	} {
		document := "{" + fill.Replace(c.body) + "}"
		if c.body[0] == '<' {
			document = `<ElectionEventLog xmlns="` + eel.Namespace + `">` + fill.Replace(c.body) + "</ElectionEventLog>"
		}
		result := formattest.Read(t, formatOf(document), []byte(document))
		lost := slices.ContainsFunc(result.Problems, func(p record.Problem) bool { return p.Kind == record.Unread })
		devices := formattest.Rows[record.Device](result)
		if len(result.Events) != c.events || lost != c.lost || len(devices) != 1 || devices[0].DeviceID != "A" {
			t.Errorf("%s: got %d events of %v, and %v", c.body, len(result.Events), devices, result.Problems)
		}
	}
}
