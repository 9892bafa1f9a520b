package simulate

import (
	"bufio"
	"fmt"
	"iter"
	"strconv"
)

const (
	xmlDeclaration = `<?xml version="1.0" encoding="UTF-8"?>` + "\n"
	v1Namespace    = "http://itl.nist.gov/ns/voting/1500-101/v1"
	draftNamespace = "NIST_V1_election_event_logging"
)

// encodeLog writes a NIST log with one event on each line. Events are appended
// by hand, as the benchmark needs tens of millions of them.
func encodeLog(w *bufio.Writer, f *logFile, runs iter.Seq[[]event]) {
	switch f.dialect {
	case V1XML:
		encodeV1XML(w, f, runs)
	case V1JSON:
		encodeV1JSON(w, f, runs)
	default:
		encodeDraft(w, f, runs)
	}
}

// line builds one event's text.
type line []byte

func (l line) text(s string) line { return append(l, s...) }

func (l line) optional(before, value, after string) line {
	if value == "" {
		return l
	}
	return l.text(before).text(value).text(after)
}

func (l line) sequence(e *event) line {
	if e.sequence == 0 {
		return l
	}
	return strconv.AppendInt(l, int64(e.sequence), 10)
}

func (l line) time(e *event) line { return e.appendTime(l) }

func writeEvents(w *bufio.Writer, run []event, encode func(l line, i int, e *event) line) {
	for i := range run {
		_, _ = w.Write(encode(w.AvailableBuffer(), i, &run[i]))
	}
}

func encodeV1XML(w *bufio.Writer, f *logFile, runs iter.Seq[[]event]) {
	fmt.Fprintf(w, "%s<ElectionEventLog xmlns=%q>\n  <Details>%s</Details>\n", xmlDeclaration, v1Namespace, notice)
	for run := range runs {
		fmt.Fprint(w, "  <Device>\n")
		writeEvents(w, run, func(l line, _ int, e *event) line {
			return l.text("    <Event>").optional("<Details>", e.details, "</Details>").
				text("<Disposition>").text(e.outcome).text("</Disposition>").optional("<Hash>", e.hash, "</Hash>").
				text("<Id>").text(e.code.id).text("</Id><Sequence>").sequence(e).
				text("</Sequence><TimeStamp>").time(e).text("</TimeStamp><Type>").text(e.code.kind).text("</Type>").
				optional("<UserId>", e.user, "</UserId>").text("</Event>\n")
		})
		d := run[0].device
		if d.hashes {
			fmt.Fprint(w, "    <HashType>sha-256</HashType>\n")
		}
		fmt.Fprintf(w, "    <Id>%s</Id>\n    <Manufacturer>%s</Manufacturer>\n    <Model>%s</Model>\n"+
			"    <Type>%s</Type>\n    <Version>%s</Version>\n"+
			"  </Device>\n", d.id, manufacturer, d.model.name, d.model.kind, d.version)
	}
	fmt.Fprintf(
		w,
		"  <ElectionId>%s</ElectionId>\n  <GeneratedTime>%s</GeneratedTime>\n</ElectionEventLog>\n",
		f.electionID,
		f.generated,
	)
}

func encodeV1JSON(w *bufio.Writer, f *logFile, runs iter.Seq[[]event]) {
	fmt.Fprintf(w, "{\n  \"@type\": \"EventLogging.ElectionEventLog\",\n  \"Details\": %q,\n  \"Device\": [", notice)
	separator := ""
	for run := range runs {
		fmt.Fprintf(w, "%s\n    {\"@type\": \"EventLogging.Device\", \"Event\": [", separator)
		separator = ","
		writeEvents(w, run, func(l line, i int, e *event) line {
			if i > 0 {
				l = l.text(",")
			}
			return l.text("\n      ").text(`{"@type": "EventLogging.Event"`).optional(`, "Details": "`, e.details, `"`).
				text(`, "Disposition": "`).text(e.outcome).optional(`", "Hash": "`, e.hash, "").
				text(`", "Id": "`).text(e.code.id).text(`", "Sequence": "`).sequence(e).
				text(`", "TimeStamp": "`).time(e).text(`", "Type": "`).text(e.code.kind).
				optional(`", "UserId": "`, e.user, "").text(`"}`)
		})
		fmt.Fprint(w, "\n    ], ")
		d := run[0].device
		if d.hashes {
			fmt.Fprint(w, `"HashType": "sha-256", `)
		}
		fmt.Fprintf(w, `"Id": %q, "Manufacturer": %q, "Model": %q, "Type": %q, "Version": %q}`,
			d.id, manufacturer, d.model.name, d.model.kind, d.version)
	}
	fmt.Fprintf(w, "\n  ],\n  \"ElectionId\": %q,\n  \"GeneratedTime\": %q\n}\n", f.electionID, f.generated)
}

// encodeDraft writes either draft. That of 2016 has no sequence and no hash.
func encodeDraft(w *bufio.Writer, f *logFile, runs iter.Seq[[]event]) {
	fmt.Fprintf(w, "%s<ElectionEventLog xmlns=\"%s.xsd\" electionId=%q generatedTime=%q>\n  <Details>%s</Details>\n",
		xmlDeclaration, draftNamespace, f.electionID, f.generated, notice)
	for run := range runs {
		d := run[0].device
		usage := d.model.kind
		if f.dialect == Draft2017 {
			usage = d.model.kind2017
		}
		fmt.Fprintf(
			w,
			"  <Device id=%q manufacturer=%q model=%q usage=%q version=%q>\n",
			d.id,
			manufacturer,
			d.model.name,
			usage,
			d.version,
		)
		writeEvents(w, run, func(l line, _ int, e *event) line {
			l = l.text(`    <ElectionEvent id="`).text(e.code.id).text(`" type="`).text(e.code.kind).
				text(`" timeStamp="`).time(e).text(`" disposition="`).text(e.outcome).optional(`" userId="`, e.user, "")
			if f.dialect == Draft2017 {
				l = l.text(`" sequence="`).sequence(e).optional(`" hash="`, e.hash, "")
			}
			return l.text(`">`).optional("<Details>", e.details, "</Details>").text("</ElectionEvent>\n")
		})
		fmt.Fprint(w, "  </Device>\n")
	}
	fmt.Fprint(w, "</ElectionEventLog>\n")
}
