package simulate

import (
	"fmt"
	"slices"
)

// auditEvent is a row of Electionware's Election Audit Events Report.
type auditEvent struct {
	at                         instant
	level, description, module string
}

// operator works at the tabulation computer of a modern county.
type operator struct {
	*modernCounty
	now     instant
	batchID int
	events  []auditEvent
}

const clearWarning = " will be cleared. You may want to backup the election before proceeding. Do you want to continue?"

// tabulate goes from the first test to the last, sets m.held, and returns the log, oldest first.
func (m *modernCounty) tabulate() []auditEvent {
	o := &operator{modernCounty: m, batchID: 990}
	o.sitDown(testDay + 9*hour)
	o.clearAll()
	if !m.untested {
		o.test()
		m.lawful(auditReportFile, "Test decks are loaded, and their results printed, before and after the count.")
	}
	o.sitDown(electionDay - day + 9*hour)
	if !m.testStays {
		o.clearAll()
		o.print("Zero Report")
	}
	o.countMail()
	if m.printsEarly {
		o.print("Election Summary")
	}

	o.sitDown(pollsClose + 40*minute)
	o.countPollingPlaces()
	o.print("Election Summary")

	o.sitDown(canvassDay + 14*hour)
	o.ask("All Electionware election results"+clearWarning, "No")
	m.lawful(auditReportFile, "A clear of all results is begun, and answered No.")
	o.print("Official Canvass")
	o.log(minute, "Exporting Cast Vote Record 1 of 1")
	certified := m.held

	o.sitDown(canvassDay + 3*day + 9*hour)
	if !m.untested {
		o.clearAll()
		o.test()
	}
	m.held = certified
	return o.events
}

func (o *operator) log(after instant, format string, args ...any) {
	o.now += after
	o.events = append(o.events, auditEvent{o.now, "Info", fmt.Sprintf(format, args...), "Reporting"})
}

func (o *operator) warn(after instant, description string) {
	o.now += after
	o.events = append(o.events, auditEvent{o.now, "Warning", description, "Reporting"})
}

func (o *operator) sitDown(at instant) {
	o.now = max(o.now, at) + between(o.rng, minute, 5*minute)
	o.events = append(o.events, auditEvent{o.now, "Info", "Election Opened: November 5, 2024 General", "Home"})
}

func (o *operator) ask(question, answer string) {
	o.warn(30, question)
	o.warn(6, "User Response: "+answer)
}

func (o *operator) clearAll() {
	o.ask("All Electionware election results"+clearWarning, "Yes")
	o.log(3, "Results successfully cleared")
	o.held = nil
}

func (o *operator) print(report string) { o.log(2*minute, "%s was printed successfully.", report) }

// load reads one medium.
func (o *operator) load(read func()) {
	o.log(between(o.rng, 20, 50), `Starting Load of Results E:\`)
	read()
	o.log(0, `Finished Load of Results E:\`)
}

// nextID returns a new batch id, as the report prints it.
func (o *operator) nextID() string {
	if o.batchID++; o.batchID < 1000 {
		return fmt.Sprint(o.batchID)
	}
	return fmt.Sprintf("%d,%03d", o.batchID/1000, o.batchID%1000)
}

func (o *operator) commit(batches ...*batch) {
	if batches[0].isCentral() {
		o.log(2, "%d batch(es) found. Processing Central Count device type.", len(batches))
	}
	for _, b := range batches {
		o.log(3, "Committing new Batch %s ID %s Number of Ballots %d", b.name(), o.nextID(), len(b.loaded()))
		o.held = append(o.held, b)
	}
}

// remove loads a medium on whose scanner a batch has been deleted.
func (o *operator) remove(b *batch) {
	o.load(func() {
		o.log(2, "1 batch(es) found. Processing Central Count device type.")
		o.log(1, "Reloading media with images, Poll ID 2,014 Media ID %d Machine SN %s", b.medium, b.scanner)
		o.log(3, "Committing Machine Deleted Batch %s ID %s Number of Ballots 0", b.name(), o.nextID())
	})
	o.held = slices.DeleteFunc(o.held, func(other *batch) bool { return other == b })
}

func (o *operator) test() {
	deck := &batch{unit: o.mail, place: "Logic Mail", scanner: centralScanner, number: 9000 + o.batchID%1000,
		medium: 1, ballots: o.mark(testDeck)}
	o.load(func() { o.commit(deck) })
	o.print("Election Summary")
}

const testDeck = 24

// countMail loads the mail on the eve of the election, as the law allows. The first medium is cleared and loaded
// again, and its second batch is then deleted and scanned again.
func (o *operator) countMail() {
	mail := o.batchesOf(o.mail)
	first := mail[:3]
	o.load(func() { o.commit(first...) })
	o.ask("Electionware election results for Central Count Media-1"+clearWarning, "Yes")
	o.log(3, "Results successfully cleared")
	o.held = slices.DeleteFunc(o.held, func(b *batch) bool { return slices.Contains(first, b) })
	o.lawful(mailName, "Medium 1 is cleared, and loaded again. Other poll places have a medium 1 too.")
	for medium := range slices.Chunk(mail, 3) {
		o.load(func() { o.commit(medium...) })
	}

	o.remove(first[1])
	again := *first[1]
	again.number, again.medium = len(mail)+1, mail[len(mail)-1].medium
	o.load(func() { o.commit(&again) })
	o.lawful(first[1].name(), "It is deleted, and its ballots are scanned again as "+again.name()+".")
	for _, b := range mail {
		if b.deleted {
			o.remove(b)
		}
	}
}

func (o *operator) countPollingPlaces() {
	arrivals := slices.DeleteFunc(
		slices.Clone(o.scanned),
		func(b *batch) bool { return b.isCentral() || b.neverLoaded },
	)
	shuffle(o.rng, arrivals)
	for i, b := range arrivals {
		o.load(func() { o.commit(b) })
		if i == 0 {
			o.load(func() { o.warn(2, "These Results were previously loaded.") })
			o.lawful(b.name(), "Its medium is put in twice, and refused the second time.")
		}
	}
}

func (m *modernCounty) batchesOf(u *unit) []*batch {
	return slices.DeleteFunc(slices.Clone(m.scanned), func(b *batch) bool { return b.unit != u })
}
