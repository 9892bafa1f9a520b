package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"

	"tallytrace/internal/base/text"
	"tallytrace/internal/lab/gemstrace"
	"tallytrace/internal/lab/simulate"
	"tallytrace/internal/model/eel"
)

// million is a clean county of about a million events in 500 logs.
var million = simulate.Options{
	Seed:     1,
	Devices:  500,
	Ballots:  1900,
	Clean:    true,
	Dialect:  simulate.V1XML,
	Layout:   simulate.FilePerDevice,
	NoImages: true,
}

// county writes a simulation in place of the last, and returns its events.
func (b *bench) county(o simulate.Options) (float64, error) {
	key, err := simulate.Write(b.path("county"), o)
	if err != nil {
		return 0, err
	}
	debug.FreeOSMemory() // a child's peak memory starts from its parent's
	return float64(key.Events), nil
}

func header(title string) {
	fmt.Printf("\n%s\n%-52s %8s %8s  %-22s %s\n", title, "Work", "Seconds", "Peak MB", "Ratio", "Target")
}

// row prints a measurement beside its target, which is a ratio and perhaps a limit on memory.
func row(work string, c cost, ratio float64, of string, target float64, megabytes int64) {
	goal, verdict := fmt.Sprint(target), "met"
	if megabytes > 0 {
		goal += fmt.Sprintf(", %d MB", megabytes)
	}
	if ratio > target || megabytes > 0 && c.megabytes > megabytes {
		verdict = "MISSED"
	}
	fmt.Printf(
		"%-52s %8.2f %8d  %-22s %s: %s\n",
		work,
		c.seconds,
		c.megabytes,
		fmt.Sprintf("%.2f %s", ratio, of),
		goal,
		verdict,
	)
}

func (b *bench) xmllint() (cost, error) {
	logs, err := filepath.Glob(b.path("county/logs/*.xml"))
	if err = errors.Join(err, os.WriteFile(b.path("v1.xsd"), eel.XSD(eel.Namespace), 0o600)); err != nil {
		return cost{}, err
	}
	return median(
		b.runs,
		nil,
		"xmllint",
		append([]string{"--noout", "--stream", "--schema", b.path("v1.xsd")}, logs...)...)
}

func (b *bench) speed(scale bool) error {
	county := b.path("county")
	events, err := b.county(million)
	if err != nil {
		return err
	}
	header(fmt.Sprintf("Speed, on %s events", text.Number(int(events))))
	lint, lintErr := b.xmllint()
	ingest, ingestErr := b.ingest(b.runs, county)
	again, againErr := b.audit(b.runs, "--db", b.path("case.duckdb"))
	audit, auditErr := b.audit(b.runs, county)
	if err := errors.Join(lintErr, ingestErr, againErr, auditErr); err != nil {
		return err
	}
	fmt.Printf("%-52s %8.2f\n", "xmllint --noout --stream --schema, 500 logs", lint.seconds)
	row("Ingest 500 version 1 XML logs", ingest, ingest.seconds/lint.seconds, "x xmllint", 1.25, 1024)
	row("Full audit of them", audit, audit.seconds/lint.seconds, "x xmllint", 2, 1024)
	row("Audit again from the case", again, again.seconds/lint.seconds, "x xmllint", 0.75, 0)
	for _, v := range []struct {
		work    string
		dialect simulate.Dialect
		layout  simulate.Layout
	}{{"Ingest as one XML file", simulate.V1XML, simulate.OneFile}, {"Ingest as 500 JSON " +
		"logs", simulate.V1JSON, simulate.FilePerDevice},
		{"Ingest as one JSON file", simulate.V1JSON, simulate.OneFile}, {"Ingest as an EL152 " +
			"listing", simulate.V1XML, simulate.Listing}} {
		o := million
		o.Dialect, o.Layout = v.dialect, v.layout
		_, err := b.county(o)
		c, runErr := b.ingest(b.runs, county)
		if err = errors.Join(err, runErr); err != nil {
			return err
		}
		if v.layout == simulate.Listing {
			row(v.work, c, c.seconds/ingest.seconds, "x the XML", 1, 0)
		} else {
			row(v.work, c, c.seconds/lint.seconds, "x xmllint", 1.5, 0)
		}
	}
	if c, err := b.audit(b.runs, "../shared/corpus/mccormick-2010"); err == nil {
		row("McCormick, from start to exit", c, c.seconds, "s", 1, 0)
	} else {
		fmt.Println("McCormick was not measured: ../shared/corpus/mccormick-2010 could not be audited")
	}
	if !scale {
		return nil
	}
	return b.scale(events, ingest, audit)
}

func (b *bench) scale(events float64, ingest, audit cost) error {
	for _, v := range []struct {
		work                   string
		devices, ballots, runs int
		megabytes              int64
	}{{"20,000 small logs", 20_000, 26, b.runs, 0}, {"ten million events in 5,000 logs, " +
		"one run", 5000, million.Ballots, 1, 2048}} {
		o := million
		o.Devices, o.Ballots = v.devices, v.ballots
		n, err := b.county(o)
		loaded, ingestErr := b.ingest(v.runs, b.path("county"))
		audited, auditErr := b.audit(v.runs, b.path("county"))
		if err = errors.Join(err, ingestErr, auditErr); err != nil {
			return err
		}
		scale, of, target := events/n, "x for each event", 2.0
		if v.megabytes > 0 {
			scale, of, target = 1, "x one million", 11
		}
		row("Ingest "+v.work, loaded, scale*loaded.seconds/ingest.seconds, of, target, v.megabytes)
		row("Audit "+v.work, audited, scale*audited.seconds/audit.seconds, of, target, v.megabytes)
	}
	return nil
}

// faults audits counties in which nearly every device has a fault. Work that grew with the square would take 16 times
// as long.
func (b *bench) faults() error {
	header("Counties full of faults")
	var first cost
	for _, devices := range []int{1250, 5000} {
		_, err := b.county(simulate.Options{Seed: 1, Devices: devices, Rounds: devices / 45})
		c, runErr := b.audit(1, b.path("county"), "--report", b.path("report.html"))
		info, statErr := os.Stat(b.path("report.html"))
		if err = errors.Join(err, runErr, statErr); err != nil {
			return err
		}
		if first.seconds == 0 {
			first = c
		}
		row(
			fmt.Sprintf("Audit %s devices, with a %.1f MB HTML report", text.Number(devices), float64(info.Size())/1e6),
			c,
			c.seconds/first.seconds,
			"x the first",
			5,
			0,
		)
	}
	return nil
}

func (b *bench) gems() error {
	header("A central count")
	if err := os.Mkdir(b.path("count"), 0o700); err != nil {
		return err
	}
	f, err := os.Create(b.path("count/count.pcap"))
	if err != nil {
		return err
	}
	_, err = gemstrace.Simulate(f, gemstrace.Options{Seed: 1, Scanners: 8, Ballots: 1_000_000})
	cards := fmt.Appendf(
		nil,
		"gems: {batch_start_card: %d, ender_card: %d}\n",
		gemstrace.BatchStartCard,
		gemstrace.EnderCard,
	)
	if err = errors.Join(err, f.Close(), os.WriteFile(b.path("count/election.yaml"), cards, 0o600)); err != nil {
		return err
	}
	debug.FreeOSMemory()
	c, err := b.ingest(b.runs, b.path("count"))
	if err == nil {
		row("Ingest a capture of a million ballots", c, c.seconds, "s", 10, 1024)
	}
	return err
}
