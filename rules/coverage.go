package rules

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"tallytrace/internal/base/text"
	"tallytrace/internal/base/yamlnode"
	"tallytrace/internal/model/record"
)

// The devices that a rule can look at.
const (
	votingDevices     = "voting"
	tabulationDevices = "tabulation"
	anyDevice         = "any"
)

const failedLogin = "failed login"

// lackingFacts says why a device has none of the facts that do not come from its format's patterns.
var lackingFacts = map[string]string{
	"successor":       "the log cannot name a second machine",
	"machine":         "the log cannot name a second machine",
	"sequence":        "the log has no sequence numbers of its own",
	"hash":            "the log has no hashes, and no file of its SHA-256",
	"signature":       "the log is not signed",
	"schema":          "the format has no schema",
	"user":            "the log has no field for the user",
	"export time":     "the log does not say when it was exported",
	"documentation":   "no vendor's documentation file applies",
	"media":           "the log does not name the media that opened the polls",
	"closing media":   "the log does not name the media that closed the polls",
	"polling hours":   "the device is for early voting or a central count, or its clock is off",
	"whole day":       "the log does not run past closing time",
	"images":          "the case lists no ballot images of such devices",
	"usual version":   "the inventory gives no version, and fewer than three of the model state one",
	"own id":          "the format may give an id in words that are unknown",
	"own codes":       "the log's own codes are not kept",
	"own text":        "the log's own text is not kept",
	"history":         "a list of the batches now loaded does not show earlier tests",
	"load size":       "the log does not say how many ballots a load holds",
	"load unit":       "the log does not say which unit a load is for",
	"load media":      "the log does not name the media that it loads",
	"load name":       "the log does not name its loads, so tests cannot be told from the rest",
	"mixed loads":     "tests are told by their task, so one that was loaded into the election's task would not show",
	"counted ballots": "no log of the model shows a ballot that counts",
	"cast media":      "no cartridge is logged as starting a ballot",
	"copy":            "the case has only one export of the log",
	"true time":       "nothing shows the true time from election day on, such as a clock reading",
	"drift":           "the clock was not read against the true time after it was set",
	"neighbour":       "no other device with ballots is known to share the unit",
}

// fleet is the devices of one model whose logs can show the same things.
type fleet struct {
	Model, Role     string
	IsDerived       bool
	Meanings, Facts []string
	Devices         int64
	IDs             []string `db:"ids"`
}

const fleetsSQL = `SELECT model, role, is_derived, meanings, facts, count(*) AS devices,
	coalesce(list(device_id ORDER BY device_id) FILTER (device_id IS NOT NULL), []) AS ids
	FROM device_abilities GROUP BY ALL ORDER BY ALL`

// coverageRow says whether a rule could have fired on some devices of a model.
type coverageRow struct {
	Rule, Model string
	Devices     int64
	Checked     bool
	Reason      string
	ids         []string
}

func (coverageRow) Table() string { return "coverage" }

func alternatives(demand string) []string { return strings.Split(demand, " or ") }

func (r *Rule) setMeanings(p yamlnode.Pair) (err error) {
	r.Meanings, err = texts(p)
	for _, demand := range r.Meanings {
		for _, name := range alternatives(demand) {
			if name != failedLogin && !slices.Contains(record.Meanings(), record.Meaning(name)) {
				return yamlnode.Errorf(p.At, "there is no meaning %s", text.Quote(name))
			}
		}
	}
	return err
}

// looksAt reports whether the rule is about such devices.
func (r *Rule) looksAt(f fleet) bool {
	switch r.Devices {
	case "":
		return false
	case tabulationDevices:
		return f.Role == tabulationDevices
	}
	return !f.IsDerived && (r.Devices == anyDevice || r.Devices == f.Role)
}

// lacks says why the rule could not fire on such devices, or nothing if it could.
func (r *Rule) lacks(f fleet, ofModel int64) string {
	unmet := func(demands, held []string) []string {
		return slices.DeleteFunc(slices.Clone(demands), func(demand string) bool {
			return slices.ContainsFunc(
				alternatives(demand),
				func(name string) bool { return slices.Contains(held, name) },
			)
		})
	}
	if meanings := unmet(r.Meanings, f.Meanings); len(meanings) > 0 {
		return "no wording is known for " + strings.Join(meanings, " and ")
	} else if facts := unmet(r.Facts, f.Facts); len(facts) > 0 {
		return cmp.Or(lackingFacts[alternatives(facts[0])[0]], "the log is not known to state its "+facts[0])
	} else if ofModel < int64(r.Peers) {
		return fmt.Sprintf("there are fewer than %d of the model to compare", r.Peers)
	}
	return ""
}

// cover judges a rule that has ended for each model. One that found nothing, and could have found nothing, is skipped.
func (result *run) cover(fleets []fleet) {
	r, ofModel, found := result.rule, map[string]int64{}, map[string]bool{}
	fleets = slices.DeleteFunc(slices.Clone(fleets), func(f fleet) bool { return !r.looksAt(f) })
	for _, f := range fleets {
		ofModel[f.Model] += f.Devices
	}
	for _, f := range result.findings {
		found[f.Subject] = f.SubjectKind == "device"
	}
	for _, f := range fleets {
		reason := r.lacks(f, ofModel[f.Model])
		if result.outcome == Skipped || result.outcome == Error {
			reason = cmp.Or(reason, result.reason)
		}
		// A device that has a finding was checked, whatever its log was thought able to show.
		faulted := slices.DeleteFunc(slices.Clone(f.IDs), func(id string) bool { return !found[id] })
		result.addCoverage(f.Model, "", int64(len(faulted)), faulted)
		result.addCoverage(f.Model, reason, f.Devices-int64(len(faulted)),
			slices.DeleteFunc(slices.Clone(f.IDs), func(id string) bool { return found[id] }))
	}
	if result.outcome == Passed || result.outcome == Findings {
		result.sayCoverage()
	}
}

func (result *run) addCoverage(model, reason string, devices int64, ids []string) {
	at := slices.IndexFunc(result.models, func(m coverageRow) bool { return m.Model == model && m.Reason == reason })
	if at >= 0 {
		result.models[at].Devices += devices
		result.models[at].ids = append(result.models[at].ids, ids...)
	} else if devices > 0 {
		result.models = append(result.models, coverageRow{result.rule.ID, model, devices, reason == "", reason, ids})
	}
}

// maxNamed is how many checked devices a coverage names.
const maxNamed = 12

func (result *run) sayCoverage() {
	var all, checked int64
	var ids, reasons []string
	models := map[string][]string{} // by reason
	for _, m := range result.models {
		if all += m.Devices; m.Checked {
			checked, ids = checked+m.Devices, append(ids, m.ids...)
		} else if models[m.Reason] = append(models[m.Reason], m.Model); len(models[m.Reason]) == 1 {
			reasons = append(reasons, m.Reason)
		}
	}
	for i, reason := range reasons {
		reasons[i] = fmt.Sprintf("%s (%s)", reason, strings.Join(models[reason], ", "))
	}
	switch why := strings.Join(reasons, "; "); {
	case checked == all:
	case checked == 0 && result.outcome == Passed:
		result.outcome, result.reason, result.coverage = Skipped, why, ""
	default:
		said := fmt.Sprintf("on %s of %s", text.Number(checked), text.Count(all, "device"))
		if slices.Sort(ids); len(ids) > 0 && len(ids) <= maxNamed && 2*checked <= all {
			said += " (" + strings.Join(ids, ", ") + ")"
		}
		result.coverage = strings.TrimSuffix(said+"; the rest not checked, as "+why+"; "+result.coverage, "; ")
	}
}
