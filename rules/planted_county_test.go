package rules_test

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
)

// act is what an event tells of: a meaning, or one of these.
type act string

const (
	failedLogin act = "failed login"
	counter     act = "counter" // a reading of the device's own count of ballots
	setting     act = "setting"
	remark      act = "remark"  // free text
	uncoded     act = "uncoded" // free text with neither an id nor a type
	strange     act = "strange" // a code that nothing explains
)

// event is a line of a log, in no format. A format leaves out what it has no place or no words for.
type event struct {
	at                time.Time
	act               act
	text, user, media string
	outcome, hash     string
	sequence          int
	spare             bool // another machine logged it
	zoneless          bool
	batch, task, unit string
	ballots, total    int
	target            string
}

// deviceLog is one device's log, and what the county's other records say of the device.
type deviceLog struct {
	serial, unit      string // the serial names its file
	id                string // as the log gives it
	kind              string
	version, election string
	exported          time.Time
	events            []event

	copied          []event // an earlier export
	clockError      time.Duration
	unlisted        bool
	lostImages      int
	isAltered       bool // since it was hashed or signed
	isNeverUploaded bool
}

const (
	ballotsEach = 24
	companion   = "Companion" // the model of the devices that are not under test
)

var central = time.FixedZone("", -6*60*60)

// on returns a time of election day.
func on(hour, minute int) time.Time { return time.Date(2024, 11, 5, hour, minute, 0, 0, central) }

// impossible is a time that every format writes with 99 minutes.
var impossible = on(10, 59).Add(59 * time.Second)

func newLog(serial int, unit, kind string, events []event) *deviceLog {
	id := strconv.Itoa(serial)
	l := &deviceLog{serial: id, id: id, unit: unit, kind: kind, version: "6.1", election: "7", exported: on(60, 0)}
	l.add(events...)
	return l
}

func (l *deviceLog) card() string { return l.serial[1:] }

func votingLog(serial, unit int) *deviceLog {
	card := strconv.Itoa(serial)[1:]
	events := []event{
		// Logs that are named after their files are one device's if they start in the same second.
		{at: on(5, 30).Add(time.Duration(serial%1000) * time.Second), act: remark, text: "Good morning"},
		{at: on(6, 0), act: "startup"},
		{at: on(6, 5), act: "login"},
		{at: on(6, 10), act: "clock_set"},
		{at: on(6, 15), act: setting, text: "Return"},
		{at: on(6, 20), act: "resource_request", text: "Access to file ballots.db granted"},
		{at: on(6, 25), act: "cleared"},
		{at: on(6, 30), act: counter},
		{at: on(6, 35), act: "zero_report"},
		{at: on(6, 45), act: "polls_opened", media: card},
		{at: on(6, 50), act: "check_in"},
		{at: on(19, 5), act: "polls_closed", media: card},
		{at: on(19, 50), act: counter},
		{at: on(21, 0), act: "shutdown"},
		{at: on(21, 1), act: remark, text: "Goodbye"},
	}
	for i := range ballotsEach {
		events = append(events, event{at: on(7, 1+30*i), act: "ballot_cast", media: "200000"})
	}
	for i := range 3 {
		events = append(events, event{at: on(8+i, 20), act: "check_in"})
	}
	return newLog(serial, fmt.Sprintf("%04d", unit), "dre", events)
}

func load(at time.Time, batch, unit, media string, ballots int) event {
	return event{
		at: at, act: "results_received", batch: batch, unit: unit, media: media, task: "Official", ballots: ballots,
		total: ballots,
	}
}

// tabulationLog has a test and its clearing, and then takes in each device's card.
func tabulationLog(devices []*deviceLog) *deviceLog {
	test := load(on(-15, 0), "Test 1", "0001", "300000", 10)
	test.task = "LAT"
	events := []event{
		{at: on(-17, 0), act: remark, text: "Good morning"},
		{at: on(-16, 0), act: "login"},
		{at: on(-16, 10), act: "clock_set"},
		{at: on(-16, 20), act: "resource_request", text: "Access to file results.db granted"},
		test,
		{at: on(-14, 0), act: "results_reset", task: "LAT"},
		{at: on(9, 0), act: remark, text: "Opened the summary"},
		{at: on(12, 0), act: remark, text: "Closed the summary"},
		{at: on(23, 0), act: "results_output", task: "Official"},
		{at: on(40, 0), act: remark, text: "Goodbye"},
	}
	totals := map[string]int{}
	for i, d := range devices {
		received := load(on(20, i), "Day "+d.card(), d.unit, d.card(), ballotsEach+i%2)
		totals[d.unit] += received.ballots
		if received.total = totals[d.unit]; !d.isNeverUploaded {
			events = append(events, received)
		}
		events = append(events, event{at: on(33, i), act: "audit_data_collected", target: d.serial})
	}
	return newLog(9000001, "", "ems", events)
}

// add puts each event before the first that is later.
func (l *deviceLog) add(events ...event) {
	for _, e := range events {
		e.user, e.outcome = "admin", cmp.Or(e.outcome, "success")
		at := slices.IndexFunc(l.events, func(other event) bool { return other.at.After(e.at) })
		if at < 0 {
			at = len(l.events)
		}
		l.events = slices.Insert(l.events, at, e)
	}
	l.number()
}

// number gives the events their sequences and hashes, and the counter its readings.
func (l *deviceLog) number() {
	casts := 0
	for i := range l.events {
		e := &l.events[i]
		e.sequence, e.hash = i+1, fmt.Sprintf("%s%09d", l.serial, i)
		switch e.act {
		case "ballot_cast":
			casts++
		case "cleared":
			casts = 0
		case counter:
			e.ballots = casts
		default:
		}
	}
}

func (l *deviceLog) repeat(n int, e event) {
	for range n {
		l.add(e)
		e.at = e.at.Add(10 * time.Second)
	}
}

func (l *deviceLog) drop(acts ...act) {
	l.events = slices.DeleteFunc(l.events, func(e event) bool { return slices.Contains(acts, e.act) })
	l.number()
}

// change edits every event of an act.
func (l *deviceLog) change(a act, edit func(*event)) {
	for i := range l.events {
		if l.events[i].act == a {
			edit(&l.events[i])
		}
	}
}

// move gives an act another time.
func (l *deviceLog) move(a act, at time.Time) {
	e := l.events[slices.IndexFunc(l.events, func(e event) bool { return e.act == a })]
	l.drop(a)
	e.at = at
	l.add(e)
}

// at returns the first event from a time on.
func (l *deviceLog) at(t time.Time) *event {
	return &l.events[slices.IndexFunc(l.events, func(e event) bool { return !e.at.Before(t) })]
}

// handOver has a spare machine keep the log between two times.
func (l *deviceLog) handOver(from, until time.Time) {
	for i, e := range l.events {
		l.events[i].spare = e.at.After(from) && e.at.Before(until)
	}
}

// writer returns the id of the machine that logged an event.
func (l *deviceLog) writer(e event) string {
	if e.spare {
		return "7" + l.card()
	}
	return l.id
}

// stamp writes an event's time.
func (e event) stamp(layout string) string {
	if e.zoneless {
		layout = strings.TrimSuffix(layout, "Z07:00")
	}
	return strings.Replace(e.at.Format(layout), ":59:59", ":99:59", 1)
}

// countyRecords returns the election file, the inventory and the ballot images, as names and contents in turn.
func countyRecords(logs []*deviceLog, idOf func(*deviceLog) string) []string {
	var readings, inventory, images strings.Builder
	for _, l := range logs {
		actual := on(19, 10)
		fmt.Fprintf(&readings, "  - {device: %q, shown: %q, actual: %q}\n",
			idOf(l), actual.Add(l.clockError).Format(time.RFC3339), actual.Format(time.RFC3339))
		if l.kind == "ems" {
			continue
		}
		if !l.unlisted {
			fmt.Fprintf(&inventory, "%s,%s\n", idOf(l), l.unit)
		}
		if idOf(l) == l.serial {
			fmt.Fprintf(&images, "RUN DATE:11/12/24 09:00 AM   PRECINCT %s - Hall   ELECTION ID: 7\n"+
				"VOTR.    B/I     CANDIDATES RECEIVING A VOTE\n%s", l.unit,
				strings.Repeat(fmt.Sprintf("%s    1 *    1 %-40sMAYOR\n", l.serial, "Ann"), ballotsEach-l.lostImages))
		}
	}
	files := []string{
		"election.yaml", "date: 2024-11-05\ntimezone: America/Chicago\npolls: {open: '07:00', close: '19:00'}\n" +
			"administrators: [admin]\nclock_readings:\n" + readings.String(),
		"inventory.csv", "device_id,unit_id\n" + inventory.String(),
	}
	if images.Len() > 0 {
		files = append(files, "images.txt", images.String())
	}
	return files
}
