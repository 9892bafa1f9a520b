package lexicon

import (
	"slices"
	"strings"

	"tallytrace/internal/model/record"
)

// reading is what one text says.
type reading struct {
	meaning   record.Meaning
	failed    bool // with no meaning: the text says only that something failed
	hedged    bool // the act is only offered, asked for, under way or a test
	qualified bool // it is a special kind of the act, such as a provisional ballot
	isTest    bool // the text names no act, and speaks of a test
	stage     int
}

// infer reads an event's documentation, its description and its id, in that
// order. The first that names an act decides, but any of them can show that
// the act failed or was not yet done.
func (r *Resolver) infer(e Event) reading {
	texts := []string{e.Documented, e.Description, e.EventID}
	if e.Documented == "" && e.EventID == "" {
		texts[2] = e.Type
	}
	var found reading
	failed := false
	for i, s := range texts {
		next := r.read(s)
		switch {
		case i == 1 && next.isTest && slices.Contains(liveOnly, found.meaning):
			found.hedged = true
		case next.meaning == "":
			failed = failed || next.failed
		case found.meaning == "":
			found = next
		case next.meaning == found.meaning:
			failed = failed || next.failed
			found.hedged = found.hedged || next.hedged
		case i == 2 && e.Documented == "" && found.meaning == record.Error && !next.meaning.SurvivesFailure():
			// The id names the act, and the description what went wrong with it.
			found, failed = next, true
		case next.meaning == record.Error:
			failed = failed || next.failed
		}
	}
	if found.hedged || found.meaning == "" {
		return reading{}
	}
	found.failed = (found.failed || failed) && found.meaning != record.Error
	return found
}

func (r *Resolver) read(s string) reading {
	if s == "" {
		return reading{}
	}
	g := english()
	normal := g.normalise(s)
	found, ok := r.readings[normal]
	if !ok {
		found = g.readText(normal)
		r.readings[normal] = found
	}
	return found
}

// readText finds the first clause that names an act, and lets the clauses
// around it say that the act failed or is yet to come.
func (g *grammar) readText(normal string) reading {
	whole := g.rewrite(normal)
	clauses := g.clauses(whole)
	for i, clause := range clauses {
		found := g.readClause(clause)
		if found.meaning == "" {
			if g.endsSearch(clause) {
				break
			}
			continue
		}
		for j, other := range clauses {
			switch {
			case j == i:
			case g.is("bare_failure", other):
				found.failed = found.failed || found.meaning == record.Login || !found.meaning.SurvivesFailure()
			case g.is("bare_hedge", other), j < i && g.has("prompt", other):
				found.hedged = true
			}
		}
		if strings.Contains(whole, "?") || slices.Contains(liveOnly, found.meaning) && g.has("test", whole) {
			found.hedged = true
		}
		return found
	}
	found := reading{failed: len(clauses) > 0 && g.is("bare_failure", clauses[0]), isTest: g.has("test", whole)}
	if g.has("fault", whole) && !g.has("no_fault", whole) {
		found.meaning = record.Error
	}
	return found
}

// liveOnly are the meanings that an event loses when its text calls it a test.
var liveOnly = []record.Meaning{
	record.PollsOpened, record.PollsClosed, record.BallotCast, record.BallotCancelled, record.ZeroReport,
	record.PowerLost, record.BatteryLow, record.MediaUploaded, record.ResultsReceived,
}

// endsSearch reports whether a clause tells of some other happening, so that
// what follows is only its reason, as in "Ballot returned: polls closed".
func (g *grammar) endsSearch(clause string) bool {
	if g.is("bare_failure", clause) || g.is("bare_hedge", clause) || g.is("lead_up", clause) {
		return false
	}
	return g.has("failure", clause) || g.has("negation", clause) ||
		slices.ContainsFunc(strings.Fields(clause), g.isVerb)
}

// readClause tries a clause as it stands, then without its words of failure,
// then without its words of intent.
func (g *grammar) readClause(clause string) reading {
	head := g.before("cause", clause)
	if found := g.match(clause); found.meaning != "" {
		found.failed = found.failed || g.ends("final_failure", head) && canFail(found.meaning)
		found.hedged = !found.failed && g.ends("final_hedge", head) && !found.meaning.SurvivesFailure() &&
			found.meaning != record.Startup && found.meaning != record.Shutdown && found.meaning != record.ClockMenu
		return found
	}
	failed := g.has("failure", head)
	act := g.without("hedge", g.without("failure", head))
	found := g.match(act + " done")
	if found.meaning == "" {
		found = g.match(act)
	}
	if failed && !canFail(found.meaning) {
		return reading{}
	}
	found.failed, found.hedged = failed, !failed && found.meaning != ""
	return found
}

// canFail reports whether m is something that is tried, and not something that befalls a device.
func canFail(m record.Meaning) bool {
	return m != "" && (!m.SurvivesFailure() || m == record.Login || m == record.ResourceRequest)
}

// match returns the first phrase that accounts for a whole clause.
func (g *grammar) match(clause string) reading {
	for _, p := range g.phrases {
		parts := p.pattern.FindStringSubmatch(clause)
		if parts == nil {
			continue
		}
		lead := g.without("subject", parts[1])
		if lead == "" || p.open && g.onlyModifies(lead) {
			return reading{meaning: p.meaning, failed: p.failed, stage: p.stage, qualified: lead != ""}
		}
	}
	return reading{}
}

// onlyModifies reports whether the words ahead of a phrase leave its sense
// alone, as a name or an adjective does.
func (g *grammar) onlyModifies(lead string) bool {
	words := strings.Fields(lead)
	return len(words) <= 3 && !slices.ContainsFunc(words, g.isVerb) && !g.has("not_modifier", lead)
}
