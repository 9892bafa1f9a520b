package simulate

import "slices"

var procedureFaults = []planter{
	edited("procedure.never-closed", isUploaded, "It is switched off with the polls still open.", func(j *journal) {
		j.drop(closed)
	}),
	edited("procedure.reopened", nil, "After the close, the polls are opened and closed again.", func(j *journal) {
		d := j.device
		j.add(d.closes+20, opened, pollWorker, media(d.openingMedia))
		j.add(d.closes+45, closed, pollWorker, media(d.closingMedia))
	}),
	edited("procedure.vote-outside-session", nil, "A ballot is cast after the polls were closed.", func(j *journal) {
		j.cast(j.device.closes+30, 1)
	}),
	edited("procedure.vote-outside-hours", nil, "Four ballots are cast at 06:48.", func(j *journal) {
		j.cast(onTheDay(6, 48), 4)
	}),
	onDevice("procedure.cleared-after-votes", inFreeUnit, func(c *county, d *device) *Fault {
		at := onTheDay(9, 30)
		d.lostBefore = at
		d.edit(func(j *journal) {
			j.pause(at-5*minute, at+5*minute)
			j.cast(at-4*minute, 2)
			j.add(at-minute, logIn, technician, "")
			j.add(at, totalsCleared, technician, "")
			j.add(at+minute, opened, technician, media(d.openingMedia))
			j.add(at+2*minute, logOut, technician, "")
		})
		return c.miscounts(fault(d.id, "It is cleared at 09:30, and the morning's ballots are lost."), d.unit).
			may(d.id, "reconcile.images-differ")
	}),
	onDevice("procedure.late-open", nil, func(c *county, d *device) *Fault {
		d.opens = between(c.rng, onTheDay(7, 25), onTheDay(9, 0))
		return fault(d.id, "The polls open at %s.", d.opens.local().Format("15:04"))
	}),
	onDevice("procedure.early-close", nil, func(c *county, d *device) *Fault {
		d.closes = between(c.rng, onTheDay(16, 0), onTheDay(18, 30))
		d.lastBallot = d.closes - 2*minute
		return fault(d.id, "The polls close at %s.", d.closes.local().Format("15:04"))
	}),
	onDevice("procedure.late-close", nil, func(c *county, d *device) *Fault {
		d.closes = between(c.rng, onTheDay(19, 50), onTheDay(20, 30))
		return fault(d.id, "The polls close at %s.", d.closes.local().Format("15:04"))
	}),
	amongPeers(onUnit("procedure.no-zero-report", nil, func(_ *county, u *unit) *Fault {
		for _, d := range u.devices {
			d.printsZero = false
		}
		return fault(u.id, "None of its devices prints a zero report after the test.")
	})),
	edited("procedure.clock-changed-while-open", nil, "An administrator sets the clock at 13:00.", func(j *journal) {
		j.visitClock(onTheDay(13, 0), administrator, -30)
	}),
	onDevice("procedure.media-differs", inFreeUnit, func(_ *county, d *device) *Fault {
		d.unit.taken = true
		d.closingMedia = "R" + d.id
		return fault(d.id, "It is opened with %s and closed with %s.", d.openingMedia, d.closingMedia)
	}),
	onDevice(
		"procedure.master-media-votes",
		func(d *device) bool { return isTouchScreen(d) && inFreeUnit(d) },
		func(_ *county, d *device) *Fault {
			d.unit.taken = true
			d.edit(func(j *journal) {
				j.cast(onTheDay(8, 0), 3)
				j.each(onTheDay(8, 0), onTheDay(9, 0), func(e *event) {
					if e.code == ballotCast {
						e.details = media(d.openingMedia)
					}
				})
			})
			return fault(d.unit.id, "For an hour, the master cartridge starts the ballots on device %s.", d.id)
		},
	),
	edited(
		"procedure.uncalibrated-votes",
		isTouchScreen,
		"Voting goes on after a calibration warning at 15:10.",
		func(j *journal) {
			j.add(onTheDay(15, 10), screenWarning, "", "")
			j.cast(onTheDay(15, 12), 1)
		},
	),
	edited("procedure.power", nil, "It runs on its battery from 11:05 to 11:40.", func(j *journal) {
		j.add(onTheDay(11, 5), mainsLost, "", "")
		j.add(onTheDay(11, 40), mainsBack, "", "")
	}),
	edited("procedure.abnormal-shutdown", nil, "It starts up at 14:05 without having shut down.", func(j *journal) {
		j.pause(onTheDay(14, 0), onTheDay(14, 7))
		j.startUp(onTheDay(14, 5))
	}),
	edited("procedure.failed-logins", nil, "Eight logins fail within two minutes.", func(j *journal) {
		j.pause(onTheDay(12, 30), onTheDay(12, 33))
		for i := range instant(8) {
			j.add(onTheDay(12, 30)+15*i, logIn, administrator, "").outcome = failure
		}
	}),
	onDevice("procedure.silence", hasNeighbours, func(_ *county, d *device) *Fault {
		d.unit.taken = true
		d.edit(func(j *journal) { j.pause(onTheDay(9, 0), onTheDay(14, 0)) })
		return fault(d.id, "It is idle from 09:00 to 14:00, while its neighbours are busy.")
	}),
	amongPeers(edited("procedure.error-outlier", nil, "Its paper jams on about every third ballot.", func(j *journal) {
		j.plague(paperJam, "", failure)
	})),
	amongPeers(
		edited("procedure.cancel-outlier", nil, "About every third ballot is cancelled first.", func(j *journal) {
			j.plague(ballotCancelled, pollWorker, success)
		}),
	),
	amongPeers(planter{rule: "procedure.long-lines", plant: func(c *county) *Fault {
		u := c.takeWholeUnit()
		if u == nil {
			return nil
		}
		for _, d := range u.devices {
			d.lastBallot, d.closes = onTheDay(19, 40), onTheDay(19, 43)
			d.edit(func(j *journal) { j.cast(onTheDay(19, 39), 1) })
		}
		return fault(u.id, "Voters who were in line at 19:00 are still voting at 19:39.")
	}}),
}

// hasNeighbours reports whether at least two other devices stand beside one.
func hasNeighbours(d *device) bool {
	return inFreeUnit(d) &&
		len(slices.DeleteFunc(slices.Clone(d.unit.devices), func(o *device) bool { return o.replaces != nil })) >= 3
}

// plague puts an event before every third ballot of election day.
func (j *journal) plague(c *code, user, outcome string) {
	for i, e := range j.events {
		if i%3 == 0 && e.code == ballotCast && e.at >= pollsOpen {
			j.add(e.at-1, c, user, "").outcome = outcome
		}
	}
}
