package dominion

import (
	"cmp"
	"slices"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/tree"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

// results is a results file beside its election file, which may be nil.
type results struct {
	root, election *tree.Node
	out            format.Sink
	defined        map[string]map[string]*tree.Node
}

func addResults(root, election *tree.Node, out format.Sink) {
	r := &results{root: root, election: election, out: out, defined: map[string]map[string]*tree.Node{}}
	for _, kind := range []string{"area", "office", "contest", "party", "choice", "countinggroup"} {
		r.defined[kind] = byID(election, kind)
	}
	set := record.ResultSet{
		Line:         root.Line,
		Election:     typed.Squeeze(cmp.Or(election.Get("nm"), root.Get("nm"))),
		ElectionDate: dayOf(election),
		Jurisdiction: election.Get("jd"),
		AsOf:         timeOf(root),
		BallotsCast:  r.voters(root),
		Registered:   filled(record.ParseCount(election.Get("el"))),
		UnitsPartial: true,
	}
	if set.AsOf.Raw != "" && !set.AsOf.Local.Valid {
		out.Problem(root.Line, record.Unread, "ts is %s, which is not a time", text.Quote(set.AsOf.Raw))
	}
	if root.Get("fin") != "" {
		set.IsFinal = record.Some(root.Flag("fin"))
	}
	if r.uses("choice", "vot") {
		set.BallotsCast = filled(set.BallotsCast)
	}
	out.Add(set)
	r.progress(root, "")
	r.contests()
	r.choices()
	r.areas()
}

// voters returns how many people voted in an area, or in all. bal counts each card of a ballot, so it stands in
// only where vot is not filled.
func (r *results) voters(n *tree.Node) record.Opt[int64] {
	cards, voters := n.Count("bal", r.out), n.Count("vot", r.out)
	if voters.V > 0 || !cards.Valid {
		return voters
	}
	return cards
}

// uses reports whether any element of a kind has a figure other than zero in a field.
func (r *results) uses(kind, attribute string) bool {
	return slices.ContainsFunc(
		list(r.root, kind),
		func(n *tree.Node) bool { return strings.Trim(n.Get(attribute), "0.") != "" },
	)
}

// lookUp returns the definition of what an element's attribute names.
func (r *results) lookUp(n *tree.Node, attribute, kind string) (definition *tree.Node, name string) {
	id := n.Get(attribute)
	definition = r.defined[kind][id]
	if definition == nil && r.election != nil && r.election.Whole && len(r.defined[kind]) > 0 {
		r.out.Add(record.BadKey{Line: n.Line, Fault: record.KeyUndefined, Item: kind, Key: id})
	}
	return definition, typed.Squeeze(cmp.Or(definition.Get("nm", "name"), id))
}

// first reports whether a key is new, and records it as repeated if not.
func (r *results) first(seen map[string]bool, n *tree.Node, kind, key string) bool {
	if seen[key] {
		r.out.Add(record.BadKey{Line: n.Line, Fault: record.KeyRepeated, Item: kind, Key: key})
		return false
	}
	seen[key] = true
	return true
}

func (r *results) kindOf(contest *tree.Node) record.ContestKind {
	office := r.defined["office"][contest.Get("oid")]
	if strings.EqualFold(office.Get("sys"), "Preferential") {
		return record.RankedContest
	}
	return map[string]record.ContestKind{
		"measure": record.MeasureContest, "recallquestion": record.MeasureContest,
		"straightparty": record.StraightPartyContest, "statistical": record.StatisticalContest,
	}[typed.Key(office.Get("tp"))]
}

func (r *results) contests() {
	inUse := map[string]bool{}
	for _, attribute := range []string{"uv", "ov", "bl", "iv", "bal", "sum"} {
		inUse[attribute] = r.uses("contest", attribute) || !r.uses("choice", "vot")
	}
	seen := map[string]bool{}
	for _, n := range list(r.root, "contest") {
		if !r.first(seen, n, "contest", n.Get("id")) {
			continue
		}
		figure := func(attribute string) record.Opt[int64] {
			count := n.Count(attribute, r.out)
			return record.Opt[int64]{V: count.V, Valid: count.Valid && inUse[attribute]}
		}
		definition, name := r.lookUp(n, "id", "contest")
		c := record.ResultContest{
			Line:      n.Line,
			ContestID: n.Get("id"),
			Name:      name,
			Kind:      r.kindOf(definition),
			VoteFor: filled(
				record.ParseCount(definition.Get("pos")),
			),
			Registered: filled(record.ParseCount(definition.Get("el"))),
			Ballots: figure(
				"bal",
			),
			Votes:      figure("sum"),
			Undervotes: figure("uv"),
			Overvotes:  figure("ov"),
			Blanks:     figure("bl"),
			Invalid:    figure("iv"),
		}
		c.Turnout, _ = record.ParsePercent(n.Get("trn"))
		r.out.Add(c)
	}
}

var outcomes = map[string]record.Outcome{"1": record.Won, "0": record.Tied, "-1": record.Lost}

func (r *results) choices() {
	parties := map[string][]string{}
	for _, n := range r.election.Child("affiliations").All("aff") {
		parties[n.Get("chid")] = append(parties[n.Get("chid")], r.defined["party"][n.Get("pid")].Get("ab", "nm"))
	}
	seen, hasPercents := map[string]bool{}, r.uses("choice", "prc")
	for _, n := range list(r.root, "choice") {
		id := n.Get("id")
		if n.Get("tot") == "0" {
			if party, name := r.lookUp(n, "pid", "party"); r.first(seen, n, "party line", id+":"+n.Get("pid")) {
				r.out.Add(
					record.ResultVotes{Line: n.Line, ContestID: r.defined["choice"][id].Get("conid"), ChoiceID: id,
						Party: cmp.Or(party.Get("ab"), name), Votes: n.Count("vot", r.out)},
				)
			}
			continue
		}
		if !r.first(seen, n, "choice", id) {
			continue
		}
		definition, name := r.lookUp(n, "id", "choice")
		c := record.ResultChoice{
			Line:      n.Line,
			ContestID: definition.Get("conid"),
			ChoiceID:  id,
			Name:      name,
			Party: strings.Join(
				parties[id],
				", ",
			),
			IsWriteIn: definition.Flag("wr") && isPool(name),
			Votes:     n.Count("vot", r.out),
		}
		if hasPercents {
			c.Percent, c.Decimals = record.ParsePercent(n.Get("prc"))
		}
		if r.isDecided(r.defined["contest"][c.ContestID]) && !definition.Flag("dis") {
			c.Outcome = outcomes[n.Get("e")]
		}
		r.out.Add(c)
	}
}

// isDecided reports whether a contest's flags for winners and losers mean anything. They are always written, but
// hold only once the count is finished, and only where the most votes win.
func (r *results) isDecided(contest *tree.Node) bool {
	return r.root.Flag("fin") && !contest.Flag("acc") && !contest.Flag("dis") &&
		r.kindOf(contest) != record.RankedContest
}

func isPool(name string) bool { return strings.Contains(typed.Key(name), "writein") }

func (r *results) progress(n *tree.Node, area string) {
	add := func(p record.ResultProgress) {
		if p.Line, p.Area = n.Line, area; p.Total.V > 0 || p.Closed.V > 0 {
			r.out.Add(p)
		}
	}
	add(record.ResultProgress{Item: "tabulators", Total: n.Count("tab", r.out), Closed: n.Count("cltab", r.out)})
	add(
		record.ResultProgress{
			Item:    "polls",
			Total:   n.Count("pol", r.out),
			Closed:  n.Count("clpol", r.out),
			Started: filled(n.Count("stpol", r.out)),
		},
	)
	for _, tab := range n.All("tab") {
		for _, n = range tab.All("cg") {
			_, group := r.lookUp(n, "cgid", "countinggroup")
			add(
				record.ResultProgress{
					Item:   "tabulators",
					Group:  group,
					Total:  n.Count("tot", r.out),
					Closed: n.Count("clos", r.out),
				},
			)
		}
	}
}

// areas nest and overlap. The units are the finest kind of area that divides up the whole.
func (r *results) areas() {
	kinds, seen, counted := map[string][]record.ResultUnit{}, map[string]bool{}, r.uses("area", "bal") ||
		r.uses("area", "vot") || !r.uses("choice", "vot")
	polls, cards := map[string]int64{}, map[string]int64{}
	for _, n := range list(r.root, "area") {
		if !r.first(seen, n, "area", n.Get("id")) {
			continue
		}
		definition, name := r.lookUp(n, "id", "area")
		r.progress(n, name)
		unit := record.ResultUnit{Line: n.Line, UnitID: cmp.Or(n.Get("extid"), definition.Get("extid")), UnitName: name,
			Registered: filled(record.ParseCount(definition.Get("el")))}
		if ballots := r.voters(n); counted {
			unit.BallotsCast = ballots
		}
		if kind := definition.Get("atid"); kind != "" && !definition.Flag("t") {
			kinds[kind] = append(kinds[kind], unit)
			cards[kind] += record.ParseCount(n.Get("bal")).V
			polls[kind] += record.ParseCount(n.Get("pol")).V
		}
	}
	best, whole := "", record.ParseCount(r.root.Get("bal")).V
	for kind, units := range kinds {
		divides := whole > 0 && cards[kind] == whole ||
			polls[kind] > 0 && polls[kind] == record.ParseCount(r.root.Get("pol")).V
		if divides && cmp.Or(cmp.Compare(len(units), len(kinds[best])), cmp.Compare(best, kind)) > 0 {
			best = kind
		}
	}
	for _, unit := range kinds[best] {
		r.out.Add(unit)
	}
}
