package dominion

import (
	"path"
	"time"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/tree"
	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

// partner returns the election file that a results file belongs with, or nil.
// Ids are small numbers that every election reuses, so the two files must
// have nearly the same ones, and dates that fit.
func partner(in *format.Input, results *tree.Node, out format.Sink) *tree.Node {
	var best *tree.Node
	var bestPath string
	bestScore, tied := 0.0, false
	ids := idsOf(results)
	for _, peer := range in.Peers {
		if rootOf(peer.Head) != "election" {
			continue
		}
		election, _ := tree.XML(peer) // its faults are reported when it is itself read
		if election == nil {
			continue
		}
		score := fit(ids, results, election)
		if score > 0 && path.Dir(peer.Path) == path.Dir(in.Path) {
			score += 0.01
		}
		if tied = tied && score <= bestScore || score == bestScore; score > bestScore {
			best, bestPath, bestScore = election, peer.Path, score
		}
	}
	switch {
	case best == nil:
		out.Problem(
			0,
			record.Note,
			"no election file in the case fits these results, so contests and choices have ids for names, "+
				"and choices have no contest; add the election file",
		)
	case tied:
		out.Problem(
			0,
			record.Note,
			"several election files fit these results equally; names are taken from %s",
			bestPath,
		)
	case !best.Whole:
		out.Problem(0, record.Note, "the election file %s is cut short, so some names may be missing", bestPath)
	}
	return best
}

func idsOf(root *tree.Node) map[string]bool {
	ids := map[string]bool{}
	for _, kind := range []string{"choice", "contest", "area"} {
		for _, n := range list(root, kind) {
			ids[kind+n.Get("id")] = true
		}
	}
	return ids
}

// fit scores a pairing. Zero means that the two do not belong together.
func fit(ids map[string]bool, results, election *tree.Node) float64 {
	defined, shared := idsOf(election), 0
	for id := range ids {
		if defined[id] {
			shared++
		}
	}
	const year = 365 * 24 * time.Hour
	if made, day := timeOf(
		results,
	).Local, dayOf(
		election,
	); shared == 0 ||
		made.Valid && !day.IsZero() && made.V.Sub(day).Abs() > year/3 {
		return 0
	}
	overlap := float64(shared) / float64(len(ids)+len(defined)-shared)
	sameName := typed.Key(results.Get("nm")) == typed.Key(election.Get("nm"))
	switch {
	case sameName:
		return overlap + 0.1
	case overlap >= 0.7, !results.Whole && shared == len(ids), !election.Whole && shared*10 >= len(defined)*9:
		return overlap
	}
	return 0
}
