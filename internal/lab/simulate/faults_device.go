package simulate

var deviceFaults = []planter{
	onDevice("device.swap", nil, func(c *county, d *device) *Fault {
		return fault(c.swap(d).id, "Device %s breaks down, and this one carries on with its media.", d.id)
	}),
	onDevice("device.swap-irregular", nil, func(c *county, d *device) *Fault {
		spare := c.swap(d)
		spare.version = d.model.olderVersion
		return fault(spare.id, "It replaces device %s, and runs an older version.", d.id).
			may(spare.id, "device.swap", "device.version")
	}),
	onDevice("device.unknown", inFreeUnit, func(c *county, d *device) *Fault {
		d.unlisted = true
		f := fault(d.id, "It takes ballots in unit %s, and is not in the inventory.", d.unit.id)
		if c.NoImages { // nothing else places it
			return c.miscounts(f, d.unit).may(d.id, "procedure.no-zero-report")
		}
		d.unit.taken = true
		return f
	}),
	onDevice(
		"device.missing",
		func(d *device) bool { return inFreeUnit(d) && d != d.unit.devices[0] },
		func(c *county, d *device) *Fault {
			d.file.lost = true
			return c.miscounts(fault(d.id, "Its ballots are counted, and its log is lost."), d.unit).
				may(d.id, "reconcile.images-differ")
		},
	),
	onDevice("device.clock-wrong", nil, func(c *county, d *device) *Fault {
		d.edit(func(j *journal) { j.each(electionDay, auditDay, func(e *event) { e.skew = hour }) })
		c.readClock(d, hour)
		return fault(d.id, "Its clock is an hour fast all through election day.").
			may(d.id, "procedure.late-open", "procedure.late-close")
	}),
	onDevice("device.version", nil, func(_ *county, d *device) *Fault {
		d.version = d.model.olderVersion
		return fault(d.id, "It runs version %s, where the inventory has %s.", d.version, d.model.version)
	}),
}

// swap breaks a device around midday, and returns the spare that takes over its media and its log.
func (c *county) swap(d *device) *device {
	spare := c.newDevice(d.model)
	spare.unit, spare.file, spare.replaces, spare.closingMedia, spare.taken = d.unit, d.file, d, d.closingMedia, true
	d.unit.devices = append(d.unit.devices, spare)
	broke := between(c.rng, onTheDay(10, 30), onTheDay(14, 0))
	resumed := broke + between(c.rng, 12*minute, 25*minute)
	d.edit(func(j *journal) {
		j.pause(broke, resumed+2*minute)
		j.add(broke, hardwareFault, "", "").outcome = failure
		j.startUp(resumed)
		j.each(resumed, auditDay, func(e *event) { e.device = spare })
	})
	return spare
}
