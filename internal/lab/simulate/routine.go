package simulate

import "math/rand/v2"

// busyness is the rate of arrivals in each hour from the opening, in percent of
// the day's mean: a rush before work and after it, and a quiet afternoon.
var busyness = [...]int{150, 125, 90, 75, 90, 115, 75, 45, 65, 110, 145, 115}

const (
	cancelsPerThousand  = 15
	misreadsPerThousand = 5
	earlyVotingDays     = 6
)

// live returns a device's election: its test, its voting, and any edits.
func (d *device) live() *journal {
	j := &journal{device: d, rng: rand.New(rand.NewPCG(d.seed, 0)), events: make([]event, 0, d.expected*5/4+48)}
	j.test()
	switch {
	case d.unit == nil:
	case d.unit.early:
		j.earlyVoting()
	default:
		j.startUp(onTheDay(6, 0) + between(j.rng, 0, 5*minute))
		j.open(d.opens)
		j.vote(electionDay, max(pollsOpen, d.opens+minute), d.lastBallot, d.expected)
		j.close(d.closes)
	}
	j.order()
	for _, edit := range d.edits {
		edit(j)
		j.order()
	}
	return j
}

// test is the logic and accuracy test, at which the clock is first set.
func (j *journal) test() {
	t := testDay + between(j.rng, 9*hour, 15*hour)
	j.add(t, powerOn, "", "")
	j.add(t+70, logIn, administrator, "")
	j.setClock(t+90, administrator, testDay, between(j.rng, -4*minute, 4*minute))
	j.add(t+130, fileRequest, administrator, "resource=election-definition.dat")
	j.add(t+200, zeroReport, administrator, "")
	j.add(t+230, opened, administrator, media("TEST"))
	for i := range between(j.rng, 3, 6) {
		j.add(t+300+40*i, ballotCast, "", "")
	}
	j.add(t+600, closed, administrator, media("TEST"))
	j.add(t+700, totalsCleared, administrator, "")
	j.add(t+720, logOut, administrator, "")
	j.add(t+740, powerOff, "", "")
}

// setClock puts right a clock that has been fast by some amount since a time.
func (j *journal) setClock(at instant, user string, since, fast instant) {
	j.add(at, clockMenu, user, "")
	j.each(since, at+1, func(e *event) { e.skew = fast })
	typing := between(j.rng, 6, 15)
	if typing == fast { // both events would show the same second, which is another rule's fault
		typing++
	}
	j.add(at+typing, clockSet, user, "")
}

// visitClock is a visit by someone who logs in only to set the clock.
func (j *journal) visitClock(at instant, user string, fast instant) {
	j.pause(at-2*minute, at+3*minute)
	j.add(at, logIn, user, "")
	j.setClock(at+20, user, electionDay, fast)
	j.add(at+2*minute, logOut, user, "")
}

func (j *journal) startUp(at instant) {
	j.add(at, powerOn, "", "")
	j.add(at+between(j.rng, 20, 40), selfTest, "", "")
}

func (j *journal) open(at instant) {
	j.add(at-90, logIn, pollWorker, "")
	if j.device.printsZero {
		j.add(at-40, zeroReport, pollWorker, "")
	}
	j.add(at, opened, pollWorker, media(j.device.openingMedia))
	j.add(at+15, logOut, pollWorker, "")
}

func (j *journal) close(at instant) {
	j.add(at-40, logIn, pollWorker, "")
	j.add(at-10, closeAsked, pollWorker, "")
	j.add(at, closed, pollWorker, media(j.device.closingMedia))
	j.add(at+60, logOut, pollWorker, "")
	j.add(at+90, powerOff, "", "")
}

// vote lets voters arrive on the day that starts at midnight, at the rate that
// would bring perDay of them in a whole one. Each takes some time to vote.
func (j *journal) vote(midnight, from, to instant, perDay int) {
	activation := j.activation()
	// Milliseconds, so that rounding does not slow a busy device.
	for ms := int64(from) * 1000; ; {
		h := min(int((instant(ms/1000)-midnight)/hour)-7, len(busyness)-1)
		mean := int64(len(busyness)) * int64(hour) * 1000 * 100 / int64(max(1, perDay)*busyness[h])
		ms += mean/4 + int64(j.rng.ExpFloat64()*float64(mean*3/4))
		at := instant(ms / 1000)
		if at >= to {
			return
		}
		switch luck := j.rng.IntN(1000); {
		case luck < cancelsPerThousand:
			j.add(at, ballotCancelled, pollWorker, activation)
		case luck < cancelsPerThousand+misreadsPerThousand:
			j.add(at, ballotCast, "", activation).outcome = failure
		case luck < cancelsPerThousand+misreadsPerThousand+j.device.model.jamsPerThousand:
			j.add(at, paperJam, "", "").outcome = failure
		}
		j.add(at, ballotCast, "", activation)
	}
}

// activation is the details of a ballot: on a touch screen, the cartridge that
// a poll worker started it with.
func (j *journal) activation() string {
	if j.device.model == scanner {
		return "sheets=1 bin=main"
	}
	return media("A" + j.device.unit.id)
}

// cast adds some ballots, half a minute apart.
func (j *journal) cast(from, ballots instant) {
	for i := range ballots {
		j.add(from+30*i, ballotCast, "", j.activation())
	}
}

// earlyVoting is one session that lasts until election night. The device is off
// overnight, except on the night when the clocks go back.
func (j *journal) earlyVoting() {
	for i := range instant(earlyVotingDays) {
		midnight := earlyVotingDay + i*day
		j.startUp(midnight + 8*hour + between(j.rng, 0, 10*minute))
		if i == 0 {
			j.open(midnight + 8*hour + 30*minute)
		}
		j.vote(midnight, midnight+9*hour, midnight+17*hour, j.device.expected/4)
		if i < earlyVotingDays-1 {
			j.add(midnight+17*hour+between(j.rng, 5*minute, 20*minute), powerOff, "", "")
		}
	}
	for at := summerEnds - 100*minute; at < summerEnds+2*hour; at += 40 * minute {
		j.add(at, batteryCheck, "", "")
	}
	j.add(summerEnds+8*hour, powerOff, "", "")
	j.startUp(j.device.closes - 3*minute)
	j.close(j.device.closes)
}
