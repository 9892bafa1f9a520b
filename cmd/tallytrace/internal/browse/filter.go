package browse

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"tallytrace/internal/base/duck"
)

// Filter chooses events. Its zero value chooses all.
type Filter struct {
	Window
	Text, Device, Unit, Meaning, Template string
	Except                                string // a device that is left out
	HidesRoutine                          bool
}

// Besides the meanings themselves, a filter can ask for these.
const (
	Unknown = "(not known)"
	Failed  = "(failed)"
)

const isRoutine = "is_known AND attempted IS NULL AND NOT failed"

var templateWords = regexp.MustCompile(`<\w+>|\s+`)

// ofKinds returns the conditions that hold for all events of a kind or for none. `events` has the same columns.
func (f Filter) ofKinds() (all []string) {
	if f.Device != "" {
		all = append(all, "device_id = "+duck.Literal(f.Device))
	}
	if f.Except != "" {
		all = append(all, "device_id IS DISTINCT FROM "+duck.Literal(f.Except))
	}
	if f.Unit != "" {
		all = append(all, "device_id IN (SELECT device_id FROM devices WHERE unit_id = "+duck.Literal(f.Unit)+")")
	}
	switch f.Meaning {
	case "":
	case Unknown:
		all = append(all, "NOT is_known")
	case Failed:
		all = append(all, "failed")
	default:
		all = append(all, "meaning = "+duck.Literal(f.Meaning))
	}
	if f.Template != "" {
		// Making a template is slow, and its longest word spares most kinds that.
		word := slices.MaxFunc(templateWords.Split(f.Template, -1), func(a, b string) int { return len(a) - len(b) })
		all = append(all, fmt.Sprintf("CASE WHEN contains(concat(event_id, logged_description, type), %s)\n"+
			"      THEN %s = %s END", duck.Literal(word), templateOf, duck.Literal(f.Template)))
	}
	if f.HidesRoutine {
		all = append(all, "NOT ("+isRoutine+")")
	}
	return all
}

// templateOf is an event's template, as event_templates has it.
const templateOf = "concat_ws(' ', event_id, coalesce(template_of(logged_description), type))"

func (f Filter) finds(columns string) string {
	return fmt.Sprintf("contains(lower(%s), lower(%s))", columns, duck.Literal(f.Text))
}

const (
	kindText  = "concat_ws(' ', event_id, type, description, user_id, media_id)"
	wholeText = "concat_ws(' ', event_id, type, user_id, media_id, description, details)"
)

// SQL returns a query of the public views that gives the same events.
func (f Filter) SQL() string {
	all := slices.Concat(f.ofKinds(), f.conditions())
	if f.Text != "" {
		all = append(all, "("+f.finds(kindText)+"\n       OR "+f.finds("details")+")")
	}
	order := "clock, path, ordinal"
	if f.Device != "" {
		order = "path, ordinal"
	}
	return "SELECT clock, device_id, meaning, event_id, description, details, path, line\nFROM events\n" +
		"JOIN files USING (file_id)" + where(all, "\n", "\n  ") + "\nORDER BY " + order
}

func where(conditions []string, before, between string) string {
	if len(conditions) == 0 {
		return ""
	}
	return before + "WHERE " + strings.Join(conditions, between+"AND ")
}

// source returns a FROM clause that gives each chosen event's file_id, ordinal and clock, and if asked its meaning. It
// reads far less than `events` does: kinds are judged once, and only the files of the chosen devices are opened.
func (c *Case) source(f Filter, withMeaning bool) string {
	from := "FROM (SELECT *, to_clock(time_local, time_offset) AS clock FROM tt_raw.events" +
		where(c.shifts.conditions(f.Window), " ", " ") + ") e"
	all := f.conditions()
	if files := c.filesOf(f); files != "" {
		all = append(all, "file_id IN ("+files+")")
	}
	if kinds := f.ofKinds(); len(kinds) > 0 || f.Text != "" || withMeaning {
		if files := c.filesOf(f); files != "" {
			kinds = append(kinds, "file_id IN ("+files+")")
		}
		columns := "file_id, part, kind_id, device_id, meaning"
		if f.Template != "" {
			kinds = []string{
				"CASE WHEN " + strings.Join(kinds, " AND ") + " THEN " + c.Policy.MaySearch(wholeText) + " END",
			}
		}
		if f.Text != "" { // only what is found is judged, which is slow
			columns += fmt.Sprintf(", %s AS said, %s AS is_found, CASE WHEN is_found OR %s THEN %s END AS is_shown",
				kindText, f.finds(kindText), f.finds("details"), c.Policy.MaySearch(wholeText))
			all = append(all, fmt.Sprintf("CASE WHEN e.details IS NULL THEN is_shown WHEN is_found OR %s THEN %s END",
				f.finds("e.details"), c.Policy.MaySearch("concat_ws(' ', said, e.details)")))
		}
		from += " JOIN (SELECT " + columns + " FROM tt_calc.usage" + where(kinds, " ", " ") +
			") USING (file_id, part, kind_id)"
	}
	if c.hasCopies {
		from += " ANTI JOIN event_copies USING (file_id, ordinal)"
	}
	return from + where(all, " ", " ")
}

// filesOf lists the files of the devices that a filter names, or is empty if it names none.
func (c *Case) filesOf(f Filter) string {
	if f.Device == "" && f.Unit == "" {
		return ""
	}
	ids := []string{"0"} // no file has it
	for _, d := range c.Devices {
		if d.DeviceID == f.Device || f.Device == "" && d.UnitID == f.Unit {
			for _, id := range d.FileIDs {
				ids = append(ids, fmt.Sprint(id))
			}
		}
	}
	return strings.Join(ids, ", ")
}
