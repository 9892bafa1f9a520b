package rules

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"slices"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/base/text"
)

// explanation is an entry under `explained` in the election file.
type explanation struct {
	Path, FindingID, Reason string
	Line                    int
}

// remeasured are the rules that count less of the same evidence than they did in the releases of the former ids. Such
// an id still explains its finding, since its author saw no less than is now found.
var remeasured = []string{
	"device.clock-wrong", "procedure.cleared-after-votes", "procedure.late-close", "procedure.power",
	"procedure.reopened", "reconcile.cvr-total", "reconcile.manual-change", "reconcile.unit-total",
	"reconcile.uploaded-twice", "tabulation.removed",
}

// explain applies the election file's explanations, and warns of those that apply to nothing.
func (n naming) explain(ctx context.Context, q duck.Querier, findings []*finding) (warnings []string, err error) {
	explanations, err := duck.Query[explanation](ctx, q,
		"SELECT path, finding_id, reason, line FROM explanations JOIN files USING (file_id) ORDER BY line")
	if err != nil || len(explanations) == 0 {
		return nil, err
	}
	all, stale := withMembers(findings), map[string]string{}
	for _, e := range explanations {
		stale[e.FindingID] = e.Reason
	}
	apply := func(f *finding, id string) {
		if reason, found := stale[id]; found {
			f.Explanation = cmp.Or(f.Explanation, reason)
			delete(stale, id)
		}
	}
	for _, f := range all {
		apply(f, f.ID)
	}
	for _, f := range all {
		for _, s := range n.stems(f) {
			apply(f, s.id(f.measure()))
		}
	}
	reach := max(minReach, searchBudget/int64(max(1, len(all))))
	for _, f := range all {
		if len(stale) > 0 && ctx.Err() == nil && slices.Contains(remeasured, f.Rule) {
			former := n.formerStems(f)[0]
			for m := range f.measure().near(+1, min(reach, maxFormerReach)) {
				apply(f, former.id(m))
			}
		}
	}
	for _, f := range findings {
		if len(f.members) > 0 && !slices.ContainsFunc(f.members, func(m *finding) bool { return m.Explanation == "" }) {
			f.Explanation = cmp.Or(f.Explanation, f.members[0].Explanation)
		}
	}
	grown := n.grown(ctx, all, stale, reach)
	for _, e := range explanations {
		if _, isStale := stale[e.FindingID]; isStale {
			warnings = append(warnings, fmt.Sprintf("%s: line %d: the explanation of %s %s", e.Path, e.Line,
				text.Quote(e.FindingID),
				cmp.Or(grown[e.FindingID], "matches no finding; an id changes when what was found does")))
		}
	}
	return warnings, ctx.Err()
}

// An id does not give its measure back, so earlier measures are found by trying them. These bound the work.
const (
	searchBudget   = 1 << 19 // steps for all findings together
	minReach       = 64      // steps for one, however many there are
	maxFormerReach = 2048
)

// grown finds the stale ids that a finding had when it was smaller, and says what has become of each.
func (n naming) grown(ctx context.Context, all []*finding, stale map[string]string, reach int64) map[string]string {
	said := map[string]string{}
	for _, f := range all {
		if len(said) == len(stale) || ctx.Err() != nil {
			break
		}
		for _, s := range n.stems(f) {
			for m := range f.measure().near(-1, reach) {
				id := s.id(m)
				if _, isStale := stale[id]; isStale {
					said[id] = f.sayGrowth(m)
				}
			}
		}
	}
	return said
}

func (f *finding) sayGrowth(was measure) string {
	growth := fmt.Sprintf("from %s to %s", text.Number(was.ballots), text.Count(f.Ballots.V, "ballot"))
	if was.ballots == f.Ballots.V {
		growth = fmt.Sprintf("from a count of %s to %s", text.Number(was.count), text.Number(f.Count))
	}
	return fmt.Sprintf("no longer applies, as %s on %s has grown %s; its id is now %s",
		f.Rule, text.Quote(f.Subject), growth, f.ID)
}

// near gives the measures that lie up to some steps below (-1) or above (+1) one: in the count, in both figures alike,
// or in the ballots with a count that differs by little.
func (m measure) near(sign, steps int64) iter.Seq[measure] {
	return func(yield func(measure) bool) {
		if sign < 0 {
			steps = min(steps, max(m.count, m.ballots))
		}
		for k := int64(1); k <= steps; k++ {
			for _, by := range [...]measure{{k, 0}, {k, k}, {0, k}, {1, k}, {2, k}, {3, k}} {
				other := measure{m.count + sign*by.count, m.ballots + sign*by.ballots}
				if other.count >= 0 && other.ballots >= 0 && !yield(other) {
					return
				}
			}
		}
	}
}
