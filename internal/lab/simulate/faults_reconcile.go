package simulate

// More ballots are typed in than the close contest's margin.
const fewestTypedIn, mostTypedIn = 25, 45

var reconcileFaults = []planter{
	{rule: "reconcile.total", once: true, plant: func(c *county) *Fault {
		c.publish.totalsOnly = true
		c.publish.extraBallots = fewestTypedIn
		return fault("case", "The results have no units, and report %d ballots that nobody cast.", fewestTypedIn)
	}},
	withUnitResults(onUnit("reconcile.unit-total", nil, func(c *county, u *unit) *Fault {
		u.typedIn = fewestTypedIn + c.rng.IntN(mostTypedIn-fewestTypedIn+1)
		return fault(u.id, "%d ballots that no device logged are typed into its total.", u.typedIn).
			may(u.id, "reconcile.manual-change")
	})),
	onUnit("reconcile.media-not-uploaded", hasTwoCards, func(c *county, u *unit) *Fault {
		u.upload = uploadForgotten
		return c.miscounts(fault(u.devices[0].closingMedia, "This card of unit %s is read only at the test.", u.id), u)
	}),
	onUnit("reconcile.uploaded-twice", nil, func(c *county, u *unit) *Fault {
		u.upload = uploadDoubled
		return c.miscounts(fault(u.id, "One upload is added to its total twice."), u)
	}),
	onUnit("reconcile.manual-change", nil, func(_ *county, u *unit) *Fault {
		u.upload = uploadAdjusted
		return fault(u.id, "A candidate's votes are adjusted by hand on the next day.")
	}),
	onDevice("reconcile.audit-data-missing", isTouchScreen, func(_ *county, d *device) *Fault {
		d.notCollected = true
		return fault(d.id, "The tabulation computer never collects its audit data.")
	}),
	onDevice("reconcile.images-differ", nil, func(_ *county, d *device) *Fault {
		d.lostImages = 3
		return fault(d.id, "The images of %d of its ballots are missing.", d.lostImages)
	}).only(func(c *county) bool { return !c.NoImages }),
}

func hasTwoCards(u *unit) bool {
	return u.devices[0].model == scanner && len(u.devices) > 1 && u.devices[1].replaces == nil
}

// withUnitResults limits a fault to counties that publish results by unit.
func withUnitResults(p planter) planter {
	return p.only(func(c *county) bool { return !c.publish.totalsOnly })
}
