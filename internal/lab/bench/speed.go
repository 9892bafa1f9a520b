package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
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

// xmllint measures the peer on the county's logs. It is run in their folder, so that their names fit a command line.
func (b *bench) xmllint(what string) (cost, error) {
	if err := os.WriteFile(b.path("v1.xsd"), eel.XSD(eel.Namespace), 0o600); err != nil {
		return cost{}, err
	}
	c, err := median(b.runs, nil, "sh", "-c", `cd "$0" && exec xmllint --noout --sax --schema "$1" *.xml`,
		b.path("county/logs"), b.path("v1.xsd"))
	fmt.Printf("%-52s %8.2f\n", "xmllint --noout --sax --schema, "+what, c.seconds)
	return c, err
}

func (b *bench) caseSize(what string) error {
	info, err := os.Stat(b.path("case.duckdb"))
	if err == nil {
		fmt.Printf("The case of %s takes %.1f MB on disk\n", what, float64(info.Size())/1e6)
	}
	return err
}

func (b *bench) speed() error {
	county := b.path("county")
	events, err := b.county(million)
	if err != nil {
		return err
	}
	header(fmt.Sprintf("Speed, on %s events", text.Number(int(events))))
	lint, lintErr := b.xmllint("500 logs")
	ingest, ingestErr := b.ingest(b.runs, county)
	again, againErr := b.audit(b.runs, "--db", b.path("case.duckdb"))
	audit, auditErr := b.audit(b.runs, county)
	if err := errors.Join(lintErr, ingestErr, againErr, auditErr, b.caseSize("these logs")); err != nil {
		return err
	}
	row("Ingest 500 version 1 XML logs", ingest, ingest.seconds/lint.seconds, "x xmllint", 1.25, 1024)
	row("Full audit of them", audit, audit.seconds/lint.seconds, "x xmllint", 1.5, 1024)
	row("Audit again from the case", again, again.seconds/lint.seconds, "x xmllint", 0.75, 1024)
	for _, v := range []struct {
		work    string
		dialect simulate.Dialect
		layout  simulate.Layout
	}{
		{"Ingest as one XML file", simulate.V1XML, simulate.OneFile},
		{"Ingest as 500 JSON logs", simulate.V1JSON, simulate.FilePerDevice},
		{"Ingest as one JSON file", simulate.V1JSON, simulate.OneFile},
		{"Ingest as an EL152 listing", simulate.V1XML, simulate.Listing},
	} {
		o := million
		o.Dialect, o.Layout = v.dialect, v.layout
		_, err := b.county(o)
		c, runErr := b.ingest(b.runs, county)
		if err = errors.Join(err, runErr); err != nil {
			return err
		}
		row(v.work, c, c.seconds/lint.seconds, "x xmllint", 1.5, 1024)
	}
	return nil
}

// many audits as many events as speed does, in forty times the files.
func (b *bench) many() error {
	o := million
	o.Devices, o.Ballots = 20_000, 26
	header("Many small logs")
	_, err := b.county(o)
	lint, lintErr := b.xmllint("20,000 logs")
	audit, auditErr := b.audit(b.runs, b.path("county"))
	if err = errors.Join(err, lintErr, auditErr); err == nil {
		row("Audit 20,000 logs of 50 events", audit, audit.seconds/lint.seconds, "x xmllint", 2, 700)
	}
	return err
}

// small measures the fixed cost.
func (b *bench) small() error {
	header("Small cases")
	const few = "device_id,time,meaning\nA,2024-11-05T07:00:00Z,polls_opened\nA,2024-11-05T08:00:00Z,ballot_cast\n"
	err := os.WriteFile(b.path("few.csv"), []byte(few), 0o600)
	c, runErr := b.audit(b.runs, b.path("few.csv"))
	if err = errors.Join(err, runErr); err != nil {
		return err
	}
	row("Audit a file of three lines", c, c.seconds, "s", 0.35, 0)
	const mccormick = "../shared/corpus/mccormick-2010"
	if _, err := os.Stat(mccormick); errors.Is(err, fs.ErrNotExist) {
		fmt.Println("McCormick was not measured: " + mccormick + " is absent")
		return nil
	}
	if c, err = b.audit(b.runs, mccormick); err != nil {
		return err
	}
	row("Audit McCormick", c, c.seconds, "s", 0.8, 0)
	_ = os.Remove(b.path("case.duckdb")) // there may be none
	_, err = b.audit(1, mccormick, "--db", b.path("case.duckdb"))
	return errors.Join(err, b.caseSize("McCormick"))
}

// evolution audits real logs of equipment in use today.
func (b *bench) evolution() error {
	const folder = "../shared/corpus/san-francisco-2020"
	if _, err := os.Stat(folder); errors.Is(err, fs.ErrNotExist) {
		fmt.Println("San Francisco was not measured: " + folder + " is absent")
		return nil
	}
	header("Real text logs")
	c, err := b.audit(b.runs, folder)
	if err == nil {
		row("Audit San Francisco's 60 logs", c, c.seconds, "s", 7, 700)
	}
	return err
}

// scale audits a million events and then a state's fifty million, into a case. Each is one run.
func (b *bench) scale() error {
	header("A state")
	var perEvent float64
	for _, devices := range []int{million.Devices, 51 * million.Devices} {
		o := million
		o.Devices = devices
		events, err := b.county(o)
		_ = os.Remove(b.path("case.duckdb")) // there may be none
		c, runErr := b.audit(1, b.path("county"), "--db", b.path("case.duckdb"))
		if err = errors.Join(err, runErr); err != nil {
			return err
		}
		perEvent = cmp.Or(perEvent, c.seconds/events)
		what := text.Number(int(events)) + " events"
		row("Audit "+what+" into a case", c, c.seconds/events/perEvent, "x for each event", 1.1, 2048)
		if err := b.caseSize(what); err != nil {
			return err
		}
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
