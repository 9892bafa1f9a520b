package report

import (
	"cmp"
	"slices"
	"strings"
)

// This file sets findings beside the totals that they touch.

// counts reports whether a finding's ballots are in question.
func (f *Finding) counts() bool {
	return f.Explanation == "" && (f.Severity == "high" || f.Severity == "medium")
}

func (u *Unit) key() string {
	if u.UnitID != nil {
		return *u.UnitID
	}
	return u.UnitName
}

// pool is a set of ballots, with how many of them findings touch, each counted once.
type pool struct {
	Pool, UnitID  string
	Ballots, High int64
}

const poolsInQuestion = `
WITH spans AS (
    SELECT pool, first_ballot, last_ballot, unit_id, unnest(CASE WHEN severity = 'high' THEN [false, true] ELSE [false] END) AS is_high
    FROM finding_ballots JOIN findings ON id = finding_id WHERE severity IN ('high', 'medium') AND explanation IS NULL
), fresh AS (
    SELECT *, greatest(0, last_ballot - greatest(first_ballot - 1, max(last_ballot) OVER (
        PARTITION BY pool, is_high ORDER BY first_ballot, last_ballot ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING))) AS ballots FROM spans
)
SELECT pool, min(unit_id) AS unit_id, sum(ballots) FILTER (NOT is_high) AS ballots, sum(ballots) FILTER (is_high) AS high FROM fresh GROUP BY pool`

// tally is ballots in question, by where they are.
type tally struct {
	units    map[string]int64 // under "" if in no known unit
	contests map[string]int64
}

func (r *Report) tally(pools []pool, ballots func(pool) int64) tally {
	t, ofUnit := tally{map[string]int64{}, map[string]int64{}}, map[string]int64{}
	for _, p := range pools {
		switch kind, subject, _ := strings.Cut(p.Pool, ":"); kind {
		case "contest":
			t.contests[subject] = ballots(p)
		case "unit":
			ofUnit[subject] = ballots(p)
		default:
			t.units[p.UnitID] += ballots(p)
		}
	}
	for _, u := range r.Reconciliation {
		key := u.key()
		// Ballots that the results lack are among the logged ones. Those that no log explains are not.
		if u.Unexplained != nil && *u.Unexplained < 0 {
			t.units[key] = max(t.units[key], ofUnit[key])
			delete(ofUnit, key)
		}
	}
	for key, n := range ofUnit {
		t.units[key] += n
	}
	return t
}

func (t tally) total() (total int64) {
	for _, n := range t.contests {
		total = max(total, n)
	}
	for _, n := range t.units {
		total += n
	}
	return total
}

// maxMarks is how many findings are named beside one contest.
const maxMarks = 10

// weigh marks units and contests with their findings. It returns the ballots of the high findings.
func (r *Report) weigh(l *loader) (high int64) {
	byUnit := map[string][]string{}
	for _, f := range r.Findings {
		byUnit[f.UnitID] = append(byUnit[f.UnitID], f.ID)
	}
	for _, u := range r.Reconciliation {
		u.Findings = append([]string{}, byUnit[u.key()]...)
	}
	pools := load[pool](l, poolsInQuestion)
	all := r.tally(pools, func(p pool) int64 { return p.Ballots })
	r.Summary.InQuestion = all.total()

	// A contest is left out of a unit only where the results show that the unit has others, and not it.
	type absence struct{ ContestID, UnitID string }
	absent := map[absence]bool{}
	for _, a := range load[absence](l, `
		WITH present AS MATERIALIZED (SELECT contest_id, unit_id FROM contest_units SEMI JOIN reported_contests USING (result_id))
		SELECT * FROM (SELECT DISTINCT contest_id FROM present),
			(SELECT DISTINCT unit_id FROM present WHERE unit_id IN (SELECT unit_id FROM findings)) EXCEPT FROM present`) {
		absent[a] = true
	}
	touching := slices.DeleteFunc(slices.Clone(r.Findings), func(f *Finding) bool {
		return f.ContestID == "" && (!f.counts() || f.Ballots == nil || *f.Ballots == 0)
	})
	for _, c := range r.Results {
		c.InQuestion, c.Findings = all.contests[c.Subject], []string{}
		for unit, n := range all.units {
			if c.IsMain && !absent[absence{c.ContestID, unit}] {
				c.InQuestion += n
			}
		}
		var others []string
		for _, f := range touching {
			if f.ContestID != "" && f.ContestID == c.Subject {
				c.Findings, c.named = append(c.Findings, f.ID), true
			} else if f.ContestID == "" && c.IsMain && !absent[absence{c.ContestID, f.UnitID}] {
				others = append(others, f.ID)
			}
		}
		c.Findings = append(c.Findings, others...)
		c.FindingCount = len(c.Findings)
		c.Findings = slices.Clone(c.Findings[:min(c.FindingCount, maxMarks)])
	}
	return r.tally(pools, func(p pool) int64 { return p.High }).total()
}

// isClose reports whether the ballots in question could change a contest.
func (c *Contest) isClose() bool {
	return c.Margin != nil && c.InQuestion > 0 && *c.Margin <= c.InQuestion
}

func byMargin(a, b *Contest) int {
	if a.Margin == nil || b.Margin == nil {
		return cmp.Compare(btoi(a.Margin == nil), btoi(b.Margin == nil))
	}
	return cmp.Compare(*a.Margin, *b.Margin)
}

func btoi(b bool) int {
	if b {
		return 1
	}
	return 0
}
