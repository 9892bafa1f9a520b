package eel

import (
	"net/url"
	"strconv"
	"strings"

	"tallytrace/internal/model/record"
)

// UnknownTime stands in an export for a time that is missing or impossible,
// since the standard demands one. It is read back as unknown.
const UnknownTime = "0001-01-01T00:00:00Z"

// Facts are what an event can say that the standard has no field for. An
// export puts them at the end of Details, as "[tallytrace media=7&unit=0009]".
type Facts struct {
	Media      string
	Time       string // as written, where that is no time
	Tabulation record.Tabulation
}

const factsMark = "[tallytrace "

func (f *Facts) texts() map[string]*string {
	t := &f.Tabulation
	return map[string]*string{"media": &f.Media, "time": &f.Time, "unit": &t.UnitID, "target": &t.TargetDevice,
		"equipment": &t.Equipment, "equipment_type": &t.EquipmentType, "mode": (*string)(&t.Mode),
		"batch": &t.Batch, "batch_id": &t.BatchID, "place": &t.Place, "media_number": &t.MediaNumber, "task": &t.Task}
}

func (f *Facts) counts() map[string]*record.Opt[int64] {
	return map[string]*record.Opt[int64]{"ballots": &f.Tabulation.Ballots, "total": &f.Tabulation.Total}
}

// Append returns details with the facts after them.
func (f Facts) Append(details string) string {
	if f == (Facts{}) {
		return details
	}
	values := url.Values{}
	for key, s := range f.texts() {
		if *s != "" {
			values.Set(key, *s)
		}
	}
	for key, n := range f.counts() {
		if n.Valid {
			values.Set(key, strconv.FormatInt(n.V, 10))
		}
	}
	return details + factsMark + values.Encode() + "]"
}

// CutFacts undoes Append. In any other details, a word media=ID names the media.
func CutFacts(details string) (string, Facts) {
	if strings.HasSuffix(details, "]") {
		if at := strings.LastIndex(details, factsMark); at >= 0 {
			if values, err := url.ParseQuery(details[at+len(factsMark) : len(details)-1]); err == nil {
				return details[:at], decodeFacts(values)
			}
		}
	}
	before, media, found := strings.Cut(details, "media=")
	if !found || before != "" && !strings.ContainsAny(before[len(before)-1:], " ,;") {
		return details, Facts{}
	}
	if end := strings.IndexAny(media, " ,;\n"); end >= 0 {
		media = media[:end]
	}
	return details, Facts{Media: media}
}

func decodeFacts(values url.Values) Facts {
	f := new(Facts)
	for key, s := range f.texts() {
		*s = values.Get(key)
	}
	for key, n := range f.counts() {
		*n = record.ParseCount(values.Get(key))
	}
	return *f
}
