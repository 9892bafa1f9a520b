package gemsimport

import (
	"cmp"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

// leastFields gives, by record type, how many fields are not optional.
var leastFields = [...]int{4, 3, 4, 4, 7, 3, 6, 9, 8, 5, 6, 5}

// definition adds records, and checks their keys once all are known.
type definition struct {
	out        format.Sink
	header     record.Definition
	keys       map[string]map[string]bool // by item
	references []record.BadKey
}

func newDefinition(out format.Sink) *definition {
	return &definition{out: out, keys: map[string]map[string]bool{}}
}

// key defines an id. Only some items may repeat theirs.
func (d *definition) key(r *row, item, id string, mayRepeat bool) string {
	if d.keys[item] == nil {
		d.keys[item] = map[string]bool{}
	}
	if d.keys[item][id] && !mayRepeat {
		d.out.Add(record.BadKey{Line: r.line, Fault: record.KeyRepeated, Item: item, Key: id})
	}
	d.keys[item][id] = true
	return id
}

// refer notes a reference. The value none, which is also the default, refers to nothing.
func (d *definition) refer(r *row, field int, item, none string) string {
	id := cmp.Or(r.text(field), none)
	if id != none {
		d.references = append(
			d.references,
			record.BadKey{Line: r.line, Fault: record.KeyUndefined, Item: item, Key: id},
		)
	}
	return id
}

func (d *definition) add(r *row) {
	kind := record.ParseCount(r.text(0)).V
	switch {
	case kind >= int64(len(leastFields)):
		d.out.Problem(r.line, record.Unread, "there is no record type %d", kind)
		return
	case len(r.fields) < leastFields[kind]:
		d.out.Problem(
			r.line,
			record.Unread,
			"a record of type %d has at least %d fields, and this has %d",
			kind,
			leastFields[kind],
			len(r.fields),
		)
		return
	case kind <= 1:
		d.describe(kind, r)
	default:
		d.out.Add(d.convert(kind, r))
	}
	d.out.Count(1)
}

func (d *definition) describe(kind int64, r *row) {
	h := &d.header
	if h.Line = r.line; kind == 0 {
		h.Version = r.text(2) + "." + r.text(3)
		h.SortByLabel, h.IsMerged, h.PseudoAbsentee, h.UniqueCandidateIDs = r.number(
			4,
		).V != 0, r.number(
			5,
		).V != 0, r.number(
			6,
		).V != 0, r.number(
			7,
		).V != 0
		return
	}
	if h.Title, h.Date = r.text(1), typed.ParseDate(r.text(2)).MonthFirst; h.Date.IsZero() {
		d.out.Problem(r.line, record.Unread, "%s is not a date", text.Quote(r.text(2)))
	}
}

var ownerItems = map[int64]string{6: "voter group", 7: "race", 8: "candidate", 9: "header"}

func (d *definition) convert(kind int64, r *row) record.Row {
	switch kind {
	case 2:
		return record.District{
			Line:        r.line,
			ParentID:    d.refer(r, 1, "district", "-1"),
			ID:          d.key(r, "district", r.text(2), false),
			Label:       r.text(3),
			IsReporting: r.optional(4, 1).V != 0,
			ForeignID:   r.text(5),
		}
	case 3:
		return record.VoteCenter{
			Line:    r.line,
			DepotID: r.text(1),
			ID:      d.key(r, "vote center", r.text(2), false),
			Label:   r.text(3),
		}
	case 4: // real exports repeat a baseunit for each party
		return record.Baseunit{
			Line:         r.line,
			VoteCenterID: d.refer(r, 1, "vote center", ""),
			ReportunitID: r.text(2),
			ID: d.key(
				r,
				"baseunit",
				r.text(3),
				true,
			),
			ReportunitLabel: r.text(4),
			Registered:      r.number(5),
			Label:           r.text(6),
			PrecinctType: r.optional(
				7,
				0,
			),
			SerialNumber:     r.optional(8, -1),
			BallotGroup:      r.optional(9, -1),
			BallotPrintGroup: r.optional(10, -1),
		}
	case 5:
		return record.BaseunitDistrict{
			Line:       r.line,
			BaseunitID: d.refer(r, 1, "baseunit", ""),
			DistrictID: d.refer(r, 2, "district", ""),
		}
	case 6:
		return record.VoterGroup{
			Line:       r.line,
			ID:         d.key(r, "voter group", r.text(1), false),
			Label:      r.text(2),
			ShortLabel: r.text(3),
			SortSeq:    r.number(4),
			BallotText: r.ballotText(5),
		}
	case 7:
		return record.Race{
			Line:     r.line,
			ID:       d.key(r, "race", r.text(1), false),
			Label:    r.text(2),
			RaceType: r.number(3),
			Rotation: r.number(4),
			DistrictID: d.refer(
				r,
				5,
				"district",
				"",
			),
			VoteFor:            r.number(6),
			WriteIns:           r.number(7),
			BallotText:         r.ballotText(8),
			VoterGroupID:       d.refer(r, 9, "voter group", "0"),
			RotationDistrictID: d.rotationDistrict(r),
			EndorseRaceID:      d.refer(r, 11, "race", "0"),
			PreferenceRaceID:   d.refer(r, 12, "race", "0"),
		}
	case 8: // real exports number candidates within their race, whatever the header says
		d.key(r, "candidate", r.text(1)+":"+r.text(2), false)
		kind := r.number(4)
		return record.Candidate{
			Line:          r.line,
			RaceID:        d.refer(r, 1, "race", ""),
			ID:            d.key(r, "candidate", r.text(2), true),
			Label:         r.text(3),
			CandidateType: kind,
			IsWriteIn:     kind.V != 0,
			SortSeq:       r.number(5),
			VoterGroupID:  d.refer(r, 6, "voter group", "0"),
			BallotText:    r.ballotText(7),
		}
	case 9:
		return record.BallotHeader{
			Line:       r.line,
			ID:         d.key(r, "header", r.text(1), false),
			Label:      r.text(2),
			SortSeq:    r.number(3),
			BallotText: r.ballotText(4),
		}
	case 10:
		return record.Language{
			Line:       r.line,
			ID:         d.key(r, "language", r.text(1), false),
			Label:      r.text(2),
			ShortLabel: r.text(3),
			SortSeq:    r.number(4),
			LocaleID:   r.number(5),
		}
	}
	owner := r.number(2)
	return record.Translation{Line: r.line, LocaleID: r.number(1), OwnerType: owner,
		OwnerID: d.refer(r, 3, cmp.Or(ownerItems[owner.V], "owner"), ""), BallotText: r.ballotText(4)}
}

// rotationDistrict takes 0, which real exports write, for none, as well as the default of -1.
func (d *definition) rotationDistrict(r *row) string {
	if r.text(10) == "0" {
		return "0"
	}
	return d.refer(r, 10, "district", "-1")
}

func (d *definition) finish(whole bool) {
	d.out.Add(d.header)
	for _, ref := range d.references {
		elsewhere := d.header.IsMerged && len(d.keys[ref.Item]) == 0
		if !whole || elsewhere || d.keys[ref.Item][ref.Key] {
			continue
		}
		if ref.Item == "baseunit" {
			ref.Fault = record.KeyStray
		}
		d.out.Add(ref)
	}
}
