// Command bench measures a built tallytrace on simulated counties: its speed
// against xmllint, its memory, and its recall and false alarms.
package main

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"tallytrace/internal/base/scratch"
)

// bench is one run of the benchmark.
type bench struct {
	program, dir string
	runs         int
}

func main() {
	b := new(bench)
	flag.StringVar(&b.program, "program", "bin/tallytrace", "the program to measure")
	flag.IntVar(&b.runs, "runs", 3, "how many runs each median is of")
	seeds := flag.Int("seeds", 20, "how many counties the accuracy is over")
	type part struct {
		name string
		run  func() error
	}
	all := []part{
		{"small", b.small}, {"evolution", b.evolution}, {"speed", b.speed}, {"many", b.many}, {"shapes", b.shapes},
		{"scale", b.scale}, {"faults", b.faults}, {"gems", b.gems}, {"results", b.results}, {"cvr", b.cvr},
		{"pdf", b.pdf}, {"viewer", b.viewer},
		{"accuracy", func() error { return b.accuracy(*seeds) }},
		{"modern", func() error { return b.modern(max(1, *seeds/5)) }}, // a seed has thirteen counties
	}
	var names []string
	for _, p := range all {
		names = append(names, p.name)
	}
	parts := flag.String("parts", strings.Join(names, ","), "what to measure")
	flag.Parse()
	log.SetFlags(0)
	dir, err := scratch.New()
	if err != nil {
		log.Fatal(err)
	}
	b.dir = dir.Path
	fmt.Printf(
		"%s/%s, %d cores. Wall times are medians of %d runs. All data but McCormick and San Francisco is simulated.\n",
		runtime.GOOS,
		runtime.GOARCH,
		runtime.NumCPU(),
		b.runs,
	)
	for _, p := range all {
		if err == nil && slices.Contains(strings.Split(*parts, ","), p.name) {
			err = p.run()
		}
	}
	if err = errors.Join(err, dir.Remove()); err != nil {
		log.Fatal(err)
	}
}

// cost is what a command took.
type cost struct {
	seconds   float64
	megabytes int64
}

func run(name string, args ...string) (cost, []byte, error) {
	var out, errOut bytes.Buffer
	cmd := exec.Command(name, args...)
	cmd.Stdout, cmd.Stderr = &out, &errOut
	began := time.Now()
	peak, err := runForPeak(cmd)
	if err != nil {
		return cost{}, out.Bytes(), fmt.Errorf("%s %s: %w\n%s", name, args[0], err, &errOut)
	}
	return cost{time.Since(began).Seconds(), peak >> 20}, out.Bytes(), nil
}

// median runs a command several times. before, if given, prepares for each.
func median(runs int, before func(), name string, args ...string) (cost, error) {
	var times []float64
	var c cost
	for range runs {
		if before != nil {
			before()
		}
		one, _, err := run(name, args...)
		if err != nil {
			return c, err
		}
		times, c.megabytes = append(times, one.seconds), max(c.megabytes, one.megabytes)
	}
	slices.Sort(times)
	c.seconds = times[len(times)/2]
	return c, nil
}

func (b *bench) path(name string) string { return filepath.Join(b.dir, name) }

func (b *bench) ingest(runs int, evidence string) (cost, error) {
	return median(
		runs,
		func() { os.Remove(b.path("case.duckdb")) },
		b.program,
		"ingest",
		"--db",
		b.path("case.duckdb"),
		evidence,
	)
}

func (b *bench) audit(runs int, args ...string) (cost, error) {
	return median(runs, nil, b.program, append([]string{"audit"}, args...)...)
}
