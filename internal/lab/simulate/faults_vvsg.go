package simulate

var vvsgFaults = []planter{
	onDevice("vvsg.schema", nil, func(_ *county, d *device) *Fault {
		d.edit(func(j *journal) { j.last(selfTest).outcome = "passed" })
		return fault(d.file.path(), "A self-test has a disposition that the schema does not list.")
	}),
	{rule: "vvsg.system-id", once: true, plant: func(c *county) *Fault {
		spare := c.newDevice(touchScreen)
		spare.id, spare.file.name = "UNKNOWN", "spare"
		c.spares = append(c.spares, spare)
		return fault(spare.file.path(), "A spare, tested and never used, gives its id as %s.", spare.id).
			may(spare.id, "device.unknown")
	}},
	edited("vvsg.event-id", nil, "An event has a blank id and a blank type.", func(j *journal) {
		j.add(onTheDay(6, 8), &code{}, "", "")
	}),
	onDevice("vvsg.timestamp", nil, func(_ *county, d *device) *Fault {
		d.edit(func(j *journal) { j.last(selfTest).notation = monthThirteen })
		return fault(d.id, "A self-test is dated in month 13.").may(d.file.path(), "vvsg.schema")
	}),
	edited("vvsg.outcome", nil, "The closing of the polls records neither success nor failure.", func(j *journal) {
		j.last(closed).outcome = "na"
	}),
	edited("vvsg.user", nil, "The opening of the polls names no user.", func(j *journal) {
		j.last(opened).user = ""
	}),
	edited("vvsg.resource", nil, "A request for a resource does not say which.", func(j *journal) {
		j.add(onTheDay(6, 8), fileRequest, technician, "")
	}),
	edited(
		"vvsg.order",
		nil,
		"At 13:00 the clock loses 25 minutes for a while, and nobody has set it.",
		func(j *journal) {
			j.cast(onTheDay(12, 59)+30, 2)
			j.each(onTheDay(13, 0), onTheDay(13, 30), func(e *event) { e.skew = -25 * minute })
		},
	),
	onDevice("vvsg.precision", nil, func(_ *county, d *device) *Fault {
		d.tamper(func(j *journal) {
			j.each(testDay, auditDay, func(e *event) { e.sequence = 0 })
			j.last(selfTest).at = j.last(powerOn).at
		})
		return fault(d.file.path(), "Two events share a second, and the log has no sequence numbers.")
	}),
	onDevice("vvsg.time-format", nil, func(_ *county, d *device) *Fault {
		d.edit(func(j *journal) { j.each(testDay, auditDay, func(e *event) { e.notation = withoutZone }) })
		f := fault(d.file.path(), "The times carry no zone.")
		if d.file.dialect == V1JSON { // whose schema, unlike the XSD, demands one
			f.may(d.file.path(), "vvsg.schema")
		}
		return f
	}),
	edited("vvsg.clock-setter", nil, "A poll worker sets the clock before the polls open.", func(j *journal) {
		j.visitClock(onTheDay(6, 12), pollWorker, 20)
	}),
	onDevice("vvsg.drift", nil, func(c *county, d *device) *Fault {
		set, gained := onTheDay(6, 12), between(c.rng, 3*minute, 5*minute)
		d.lastBallot -= gained
		d.edit(func(j *journal) {
			j.visitClock(set, administrator, 10)
			j.each(set+minute, auditDay, func(e *event) { e.skew = gained * (e.at - set) / (d.closes - set) })
		})
		c.readClock(d, gained)
		return fault(d.id, "Its clock is set at 06:12, and has gained %d s by the close.", gained)
	}),
	edited(
		"vvsg.undocumented-event",
		nil,
		"It logs event X731, which the documentation does not list.",
		func(j *journal) {
			j.add(onTheDay(14, 20), &code{id: "X731", kind: "SYS"}, "", "")
		},
	),
	edited("vvsg.secrecy", nil, "A ballot's event names the voter and a selection.", func(j *journal) {
		j.add(onTheDay(9, 40), ballotCast, "", j.activation()+" voter_id=55500123 selections=Governor:Candidate A")
	}),
}
