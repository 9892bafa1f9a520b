package simulate

import (
	"bufio"
	"fmt"
	"strings"
)

// documentationForm is the text of a documentation file in one dialect, as
// formats. The head takes the maker, the model and the date, and an entry takes
// a code and its wording.
type documentationForm struct {
	head, id, between, kind, separator, tail string
}

var (
	v1XMLDocumentation = documentationForm{
		head: xmlDeclaration + `<ElectionEventLogDocumentation xmlns="` + v1Namespace + "\">\n" +
			"  <DeviceManufacturer>%[1]s</DeviceManufacturer>\n  <DeviceModel>%[2]s</DeviceModel>\n",
		id:   "  <EventIdDescription><Description>%[2]s</Description><Id>%[1]s</Id></EventIdDescription>\n",
		kind: "  <EventTypeDescription><Description>%[2]s</Description><Type>%[1]s</Type></EventTypeDescription>\n",
		tail: "  <GeneratedDate>" + testDay.date() + "</GeneratedDate>\n</ElectionEventLogDocumentation>\n",
	}
	v1JSONDocumentation = documentationForm{
		head: "{\n  \"@type\": \"EventLogging.ElectionEventLogDocumentation\",\n  \"DeviceManufacturer\": %q,\n" +
			"  \"DeviceModel\": %q,\n  \"GeneratedDate\": %q,\n  \"EventIdDescription\": [\n",
		id:        `    {"@type": "EventLogging.EventIdDescription", "Id": %q, "Description": %q}`,
		between:   "\n  ],\n  \"EventTypeDescription\": [\n",
		kind:      `    {"@type": "EventLogging.EventTypeDescription", "Type": %q, "Description": %q}`,
		separator: ",\n",
		tail:      "\n  ]\n}\n",
	}
	draftDocumentation = documentationForm{
		head: xmlDeclaration + `<ElectionEventLogDocumentation xmlns="` + draftNamespace + `_documentation.xsd"` +
			" deviceManufacturer=%q deviceModel=%q generatedDate=%q>\n",
		id:   "  <ElectionEventIdDescription id=%q><Description>%s</Description></ElectionEventIdDescription>\n",
		kind: "  <ElectionEventTypeDescription type=%q><Description>%s</Description></ElectionEventTypeDescription>\n",
		tail: "</ElectionEventLogDocumentation>\n",
	}
)

// writeDocumentation writes the vendor's list of codes for each model.
func (c *county) writeDocumentation(out *folder) {
	if c.Layout == Listing {
		return
	}
	form := draftDocumentation
	switch c.Dialect {
	case V1XML, Mixed:
		form = v1XMLDocumentation
	case V1JSON:
		form = v1JSONDocumentation
	}
	var ids, kinds []string
	for _, code := range documentedCodes {
		ids = append(ids, fmt.Sprintf(form.id, code.id, code.wording))
	}
	for _, t := range documentedTypes {
		kinds = append(kinds, fmt.Sprintf(form.kind, t.kind, t.wording))
	}
	for _, m := range []*model{touchScreen, scanner} {
		name := "documentation/" + strings.ToLower(strings.ReplaceAll(m.name, " ", "-")) + c.Dialect.extension()
		out.write(name, func(w *bufio.Writer) {
			fmt.Fprintf(w, form.head, manufacturer, m.name, testDay.date())
			fmt.Fprint(
				w,
				strings.Join(ids, form.separator),
				form.between,
				strings.Join(kinds, form.separator),
				form.tail,
			)
		})
	}
}
