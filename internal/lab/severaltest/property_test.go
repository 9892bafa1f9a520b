package severaltest

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"testing"

	"tallytrace/ingest"
	"tallytrace/internal/lab/casetest"
)

var seeds = flag.Uint64("seeds", 1, "how many counties to try")

// answers are what no arrangement of the files may change. Ids are compared without their leading zeros.
var answers = []string{
	"SELECT source, level, id_key(key), ballots, is_whole FROM counts",
	"SELECT id_key(unit_id), logged, reported, unexplained, unit_status FROM reconciliation",
	"SELECT rule, severity, id_key(subject), ballots FROM findings WHERE bearing = 'count' OR severity = 'high'",
	"SELECT counts, margins, ballots_in_question FROM answers",
}

// A change returns the files that take the place of a source's one.
type change func(r *rand.Rand, s *source) []string

func whole(_ *rand.Rand, s *source) []string { return []string{s.file(0, len(s.records))} }

func split(r *rand.Rand, s *source) []string {
	cut := 1 + r.IntN(len(s.records)-1)
	return []string{s.file(0, cut), s.file(cut, len(s.records))}
}

func overlapping(r *rand.Rand, s *source) []string {
	cut := 1 + r.IntN(len(s.records)-3)
	return []string{s.file(0, cut+2), s.file(cut, len(s.records))}
}

func copied(r *rand.Rand, s *source) []string {
	files := whole(r, s)
	return append(files, s.resaved(files[0]))
}

func splitAndCopied(r *rand.Rand, s *source) []string {
	files := split(r, s)
	return append(files, s.resaved(files[r.IntN(2)]))
}

// load changes every source, gives the files names at random, and audits them. Where there are two runs, they draw on
// the same names.
func load(t *testing.T, r *rand.Rand, sources []*source, how change, runs int) *casetest.Case {
	t.Helper()
	var files []string
	for _, s := range sources {
		files = append(files, how(r, s)...)
	}
	var named []string
	for i, at := range r.Perm(len(files)) {
		named = append(named, fmt.Sprintf("run%d/%02d.txt", i%runs, i/runs), files[at])
	}
	dir := casetest.Folder(t, named...)
	c := casetest.Load(t, filepath.Join(dir, "run0"))
	for run := 1; run < runs; run++ {
		c.Add(ingest.Options{}, filepath.Join(dir, fmt.Sprint("run", run)))
	}
	c.Want("SELECT path, status FROM files WHERE status <> 'ok'", "")
	return c.Audit()
}

func sorted(query string) string { return "FROM (" + query + ") ORDER BY ALL" }

// Every kind of source is changed at once, since a case costs the same however few files it has.
func TestNoArrangementOfFilesChangesTheAnswers(t *testing.T) {
	for seed := range *seeds {
		r := rand.New(rand.NewPCG(seed, 0))
		sources := county(r)
		plain, queries := load(t, r, sources, whole, 1), slices.Clone(answers)
		plain.Want("SELECT reported - check_ins, unexplained FROM reconciliation_total", "1 1")
		plain.Want("SELECT ballots FROM findings WHERE rule = 'reconcile.unit-total'", "1")
		for _, s := range sources {
			if queries = append(queries, s.answer); plain.Text(s.answer) == "" {
				t.Fatalf("nothing was read from the %s", s.name)
			}
		}
		for _, c := range []struct {
			name string
			how  change
			runs int
		}{
			{"renamed", whole, 1},
			{"split", split, 1},
			{"overlapping", overlapping, 1},
			{"copied", copied, 1},
			{"split and copied, in two runs", splitAndCopied, 2},
		} {
			t.Run(fmt.Sprintf("seed %d, %s", seed, c.name), func(t *testing.T) {
				changed := load(t, r, sources, c.how, c.runs)
				for _, query := range queries {
					changed.Want(sorted(query), plain.Text(sorted(query)))
				}
			})
		}
	}
}
