package simulate

// clockReading is a device's clock, read beside a trusted one.
type clockReading struct {
	device string
	actual instant
	fast   instant
}

func (c *county) readClock(d *device, fast instant) {
	c.readings = append(c.readings, clockReading{d.id, d.closes + 30, fast})
}

// lawfulDevices are things that happen to a device, look like faults, and are not.
var lawfulDevices = []struct {
	planted string
	fits    func(*device) bool
	apply   func(*county, *device)
}{
	{
		"An administrator sets the clock back 50 s before the polls open, and it keeps good time.",
		nil,
		func(c *county, d *device) {
			d.edit(func(j *journal) { j.visitClock(onTheDay(6, 12), administrator, 50) })
			c.readClock(d, between(c.rng, -40, 40))
		},
	},
	{"Its times change between UTC and the local offset during the day.", nil, func(_ *county, d *device) {
		d.edit(func(j *journal) { j.each(onTheDay(9, 0), onTheDay(15, 0), func(e *event) { e.notation = inUTC }) })
	}},
	{"All its times are in UTC, where the polls close on the next day.", nil, func(_ *county, d *device) {
		d.edit(func(j *journal) { j.each(testDay, auditDay, func(e *event) { e.notation = inUTC }) })
	}},
	{"Its log was also exported at noon, and the two agree.", nil, func(c *county, d *device) {
		if c.Layout == ByUseCase {
			d.file.copy = &logCopy{suffix: "-noon", generated: onTheDay(12, 0)}
		}
	}},
	{"A calibration warning is dealt with before the next ballot.", isTouchScreen, func(_ *county, d *device) {
		d.edit(func(j *journal) {
			j.pause(onTheDay(10, 0), onTheDay(10, 6))
			j.add(onTheDay(10, 1), screenWarning, "", "")
			j.add(onTheDay(10, 5), screenAligned, technician, "")
		})
	}},
	{"A password is mistyped once, and the plug is pulled before the polls open.", nil, func(_ *county, d *device) {
		d.edit(func(j *journal) {
			j.add(d.opens-110, logIn, pollWorker, "").outcome = failure
			j.add(onTheDay(6, 10), mainsLost, "", "")
			j.add(onTheDay(6, 11), mainsBack, "", "")
		})
	}},
	{"Its clock was an hour fast until it was set at the test.", nil, func(_ *county, d *device) {
		d.edit(func(j *journal) { j.each(testDay, j.last(clockSet).at, func(e *event) { e.skew = hour }) })
	}},
	{"Its events are hashed, and two share a second where a sequence orders them.", nil, func(_ *county, d *device) {
		d.hashes = true
		if d.file.dialect != Draft2016 {
			d.tamper(func(j *journal) { j.last(selfTest).at = j.last(powerOn).at })
		}
	}},
}

// addHardNegatives uses at most a fifth of the devices, to leave a small county
// room for faults.
func (c *county) addHardNegatives() {
	note := func(subject, planted string) {
		c.key.HardNegatives = append(c.key.HardNegatives, HardNegative{subject, planted})
	}
	for _, lawful := range lawfulDevices[:min(len(lawfulDevices), c.Devices/5)] {
		if d := c.takeDevice(lawful.fits); d != nil {
			lawful.apply(c, d)
			note(d.id, lawful.planted)
		}
	}
	if c.Devices >= DefaultDevices/2 {
		u := c.takeUnit(func(u *unit) bool { return isTouchScreen(u.devices[0]) })
		u.upload = uploadReplaced
		note(u.id, "Its cartridge is uploaded again, and replaces the first upload.")
		// Its devices are taken, because a fault may need more voters than come here.
		if u := c.takeWholeUnit(); u != nil {
			for _, d := range u.devices {
				d.expected = max(1, d.expected/8)
			}
			note(u.id, "Few voters come, so its devices are often idle for over an hour.")
		}
	}
	for _, u := range c.units {
		switch {
		case u.early:
			note(u.id, "Its devices take ballots for a week, and log through the end of daylight saving.")
		case u.sharedLogger:
			note(u.id, "Its devices run side by side on one logger, which numbers their events together.")
		}
	}
}
