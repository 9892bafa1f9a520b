package export

import (
	"context"
	"database/sql"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/evidence/secrecy"
	"tallytrace/internal/model/eel"
	"tallytrace/internal/model/record"
)

// object is the fields of one element, by their names in the standard.
type object map[string]string

// encoder writes version 1 of SP 1500-101 in one syntax. The model gives the order of the fields.
type encoder interface {
	open(class *eel.Class)
	field(name, value string)
	startList(name string)
	endList()
	close(class *eel.Class)
}

// put writes an object. items writes the members of its list, if its class has one.
func put(e encoder, class *eel.Class, o object, items func()) {
	begin(e, class, o)
	if items != nil {
		items()
	}
	finish(e, class, o)
}

func listAt(class *eel.Class) int {
	if i := slices.IndexFunc(class.Fields, func(f eel.Field) bool { return f.Class != nil }); i >= 0 {
		return i
	}
	return len(class.Fields)
}

// begin writes an object up to its list, and finish writes the rest.
func begin(e encoder, class *eel.Class, o object) {
	e.open(class)
	at := listAt(class)
	if putFields(e, class.Fields[:at], o); at < len(class.Fields) {
		e.startList(class.Fields[at].Name)
	}
}

func finish(e encoder, class *eel.Class, o object) {
	if at := listAt(class); at < len(class.Fields) {
		e.endList()
		putFields(e, class.Fields[at+1:], o)
	}
	e.close(class)
}

func putFields(e encoder, fields []eel.Field, o object) {
	for _, f := range fields {
		if f.Enumeration != nil && o[f.Name] != "" && !slices.Contains(f.Enumeration.Values, o[f.Name]) {
			o["Other"+f.Name], o[f.Name] = o[f.Name], "other"
		}
		if o[f.Name] != "" || f.Required {
			e.field(f.Name, o[f.Name])
		}
	}
}

// eventsQuery gives each device's events together. Its columns are named as the standard names them.
const eventsQuery = `
SELECT COLUMNS(* EXCLUDE (rank, ordinal, first))::VARCHAR FROM (
    SELECT concat(rank, ' ', e.part) AS run, e.device_id, manufacturer, model, p.type, other_type, version,
hash_type, other_hash_type, p.details,
           description, e.details, coalesce(disposition, 'na'), other_disposition, hash, event_id, sequence, severity,
           strftime(time_local, '%Y-%m-%dT%H:%M:%S') || rtrim(rtrim(strftime(time_local, '.%f'), '0'), '.'),
           coalesce(utc_offset, epoch(time_local - time_utc)::BIGINT // 60), e.type, user_id,
           media_id, time_raw, unit_id, target_device, equipment, equipment_type, mode, ballots, total,
           batch, batch_id, place, media_number, task,
           rank, ordinal, e.part AS first
    FROM {events} e JOIN {parts} p USING (file_id, part) JOIN files USING (file_id)
LEFT JOIN tt_raw.tabulation USING (file_id, ordinal)
) ORDER BY rank, first, ordinal`

var (
	deviceColumns = strings.Fields("Id Manufacturer Model Type OtherType Version HashType OtherHashType Details")
	eventColumns  = strings.Fields(
		"Description Details Disposition OtherDisposition Hash Id Sequence Severity TimeStamp offset Type UserId " +
			"media time unit target equipment equipment_type mode ballots total batch batch_id place media_number task",
	)
)

func fill(o object, names []string, values []sql.NullString) object {
	for i, name := range names {
		o[name] = values[i].String
	}
	return o
}

// writeNIST writes one log. Its time of generation is that of its latest source or event, so the same case gives the
// same bytes.
func writeNIST(ctx context.Context, from *source, e encoder, needsZone bool) (events int64, err error) {
	type header struct{ ElectionID, Generated string }
	h, err := duck.One[header](
		ctx,
		from.conn,
		`SELECT (SELECT min(election_id) FROM logs HAVING count(DISTINCT election_id) = 1) AS election_id,
		strftime(coalesce(greatest((SELECT max(generated_at) FROM logs), (SELECT max(instant) + INTERVAL 1 SECOND
		FROM events)), epoch_ms(0)), '%Y-%m-%dT%H:%M:%SZ') AS generated`,
	)
	if err != nil {
		return 0, err
	}
	query := strings.NewReplacer("{events}", from.SQL("events"), "{parts}", from.SQL("log_parts")).Replace(eventsQuery)
	about := "Converted by tallytrace."
	if from.Events > 0 {
		about += " Text that may give a voter's identity, a selection or a password reads " + secrecy.Placeholder + "."
	}
	put(
		e,
		eel.Log,
		object{"Details": about, "ElectionId": h.ElectionID, "GeneratedTime": h.Generated},
		func() {
			run, device, event := "", object{}, object{}
			err = duck.Stream(ctx, from.conn, query, func(row []sql.NullString) error {
				if row[0].String != run {
					if run != "" {
						finish(e, eel.Device, device)
					}
					run = row[0].String
					begin(e, eel.Device, fill(device, deviceColumns, row[1:]))
				}
				if !convert(fill(event, eventColumns, row[1+len(deviceColumns):])) && needsZone {
					return errors.New(
						"JSON demands a time zone, and some times have none: ingest them again with --tz, or " +
							"export to nist-xml",
					)
				}
				put(e, eel.Event, event, nil)
				events++
				return nil
			})
			if run != "" {
				finish(e, eel.Device, device)
			}
		},
	)
	return events, err
}

// convert gives an event its zone, and puts in Details what the standard has no field for. It reports whether the time
// has a zone.
func convert(o object) bool {
	facts := eel.Facts{
		Media: o["media"],
		Tabulation: record.Tabulation{
			UnitID:        o["unit"],
			TargetDevice:  o["target"],
			Equipment:     o["equipment"],
			EquipmentType: o["equipment_type"],
			Mode:          record.UploadMode(o["mode"]),
			Ballots:       record.ParseCount(o["ballots"]),
			Total:         record.ParseCount(o["total"]),
			Batch:         o["batch"],
			BatchID:       o["batch_id"],
			Place:         o["place"],
			MediaNumber:   o["media_number"],
			Task:          o["task"],
		},
	}
	minutes, negative := strings.CutPrefix(o["offset"], "-")
	offset := record.ParseCount(minutes)
	if o["TimeStamp"] == "" {
		o["TimeStamp"], facts.Time, offset.Valid = eel.UnknownTime, o["time"], true
	} else if offset.Valid {
		o["TimeStamp"] += fmt.Sprintf(
			"%s%02d:%02d",
			map[bool]string{true: "-", false: "+"}[negative],
			offset.V/60,
			offset.V%60,
		)
	}
	if _, own := eel.CutFacts(o["Details"]); own != facts {
		o["Details"] = facts.Append(o["Details"])
	}
	return offset.Valid
}

// The encoders write to a buffered file, which keeps its error until it is flushed.

type xmlEncoder struct{ w io.Writer }

func writeNISTXML(ctx context.Context, from *source, w io.Writer) (int64, error) {
	fmt.Fprint(w, xml.Header)
	return writeNIST(ctx, from, xmlEncoder{w}, false)
}

func (x xmlEncoder) open(class *eel.Class) {
	if class == eel.Log {
		fmt.Fprintf(x.w, "<%s xmlns=%q>", class.Name, eel.Namespace)
	} else {
		fmt.Fprint(x.w, "<", class.Name, ">")
	}
}

func (x xmlEncoder) field(name, value string) {
	fmt.Fprint(x.w, "<", name, ">")
	_ = xml.EscapeText(x.w, []byte(value))
	fmt.Fprint(x.w, "</", name, ">")
}

func (x xmlEncoder) startList(string)       { fmt.Fprintln(x.w) }
func (xmlEncoder) endList()                 {}
func (x xmlEncoder) close(class *eel.Class) { fmt.Fprint(x.w, "</", class.Name, ">\n") }

type jsonEncoder struct {
	w      io.Writer
	before string // what precedes the next object
}

func writeNISTJSON(ctx context.Context, from *source, w io.Writer) (int64, error) {
	defer fmt.Fprintln(w)
	return writeNIST(ctx, from, &jsonEncoder{w: w}, true)
}

func (j *jsonEncoder) open(class *eel.Class) {
	fmt.Fprintf(j.w, `%s{"@type": "%s%s"`, j.before, eel.TypePrefix, class.Name)
}

func (j *jsonEncoder) field(name, value string) {
	quoted, _ := json.Marshal(value) // strings always marshal
	fmt.Fprintf(j.w, `, %q: %s`, name, quoted)
}

func (j *jsonEncoder) startList(name string) {
	fmt.Fprintf(j.w, `, %q: [`, name)
	j.before = "\n"
}

func (j *jsonEncoder) endList() { fmt.Fprint(j.w, "\n]") }

func (j *jsonEncoder) close(*eel.Class) {
	fmt.Fprint(j.w, "}")
	j.before = ",\n"
}
