package election

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"
	_ "time/tzdata" // for machines with no zone files

	"tallytrace/internal/base/text"
	"tallytrace/internal/model/typed"
)

// CheckZone returns the IANA spelling of a time zone's name, given in any
// letter case. It refuses names that depend on the machine, and abbreviations,
// which do not say when the clocks change.
func CheckZone(name string) (canonical string, err error) {
	given := text.Quote(name)
	key := zoneFiller.ReplaceAllString(typed.Key(name), "")
	if hint, ok := zoneHints[key]; ok && !strings.Contains(name, "/") {
		return "", fmt.Errorf(
			"the time zone %s does not say when the clocks change; name the place, as in %s",
			given,
			hint,
		)
	}
	if slices.Contains([]string{"local", "posixrules", "factory"}, key) {
		return "", fmt.Errorf(
			"the time zone %s would differ from one computer to another; name the place, as in America/New_York",
			given,
		)
	}
	canonical = spellZone(name)
	if isZone(canonical) {
		return canonical, nil
	}
	city := canonical[strings.LastIndexByte(canonical, '/')+1:]
	for _, region := range []string{"America/", "Pacific/", "Europe/", "Asia/", "Australia/", "Africa/"} {
		if isZone(region + city) {
			return "", fmt.Errorf("unknown time zone %s; did you mean %s?", given, region+city)
		}
	}
	if near := typed.Nearest(name, usZones); near != "" {
		return "", fmt.Errorf("unknown time zone %s; did you mean %s?", given, near)
	}
	return "", fmt.Errorf(
		"unknown time zone %s; use an IANA name such as America/New_York, America/Chicago or UTC",
		given,
	)
}

var (
	zoneFiller = regexp.MustCompile(`^us|standard|daylight|savings?|time|zone|uscanada$`)
	zoneWord   = regexp.MustCompile(`[a-z0-9]+`)
	zoneName   = regexp.MustCompile(`^[A-Z][\w+-]*(/[A-Z][\w+-]*){0,2}$`)
)

// zoneHints gives the zone that an abbreviation most likely stands for.
var zoneHints = func() map[string]string {
	hints := map[string]string{}
	for zone, names := range map[string]string{
		"America/New_York":                  "eastern est edt et",
		"America/Chicago":                   "central cst cdt ct",
		"America/Denver or America/Phoenix": "mountain mst mdt mt",
		"America/Los_Angeles":               "pacific pst pdt pt",
		"America/Anchorage":                 "alaska akst akdt",
		"Pacific/Honolulu":                  "hawaii hst",
	} {
		for name := range strings.FieldsSeq(names) {
			hints[name] = zone
		}
	}
	return hints
}()

// oddWords are the words of zone names that are not simply capitalised.
var oddWords = strings.Fields(`of es au US UTC UCT GMT GMT0 GB NZ CHAT PRC ROC ROK CET EET MET WET ACT LHI NSW IN W SU
	EST5EDT CST6CDT MST7MDT PST8PDT McMurdo DumontDUrville ComodRivadavia BajaNorte BajaSur DeNoronha EasterIsland`)

func spellZone(name string) string {
	name = strings.NewReplacer(" / ", "/", `\`, "/", " ", "_").Replace(strings.ToLower(typed.Squeeze(name)))
	return zoneWord.ReplaceAllStringFunc(name, func(word string) string {
		if i := slices.IndexFunc(oddWords, func(odd string) bool { return strings.EqualFold(odd, word) }); i >= 0 {
			return oddWords[i]
		}
		return strings.ToUpper(word[:1]) + word[1:]
	})
}

func isZone(name string) bool {
	if !zoneName.MatchString(name) {
		return false
	}
	_, err := time.LoadLocation(name)
	return err == nil
}

var usZones = strings.Fields(`America/New_York America/Chicago America/Denver America/Los_Angeles America/Phoenix
	America/Anchorage America/Detroit America/Boise America/Indianapolis America/Louisville America/Menominee
	America/Juneau America/Sitka America/Nome America/Adak America/Puerto_Rico Pacific/Honolulu Pacific/Guam`)

// inUnitedStates reports whether a canonical zone is one where dates are written month first.
func inUnitedStates(zone string) bool {
	return slices.Contains(usZones, zone) || slices.ContainsFunc(
		[]string{"US/", "America/Indiana/", "America/Kentucky/", "America/North_Dakota/"},
		func(prefix string) bool { return strings.HasPrefix(zone, prefix) })
}
