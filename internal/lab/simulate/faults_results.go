package simulate

var resultsFaults = []planter{
	onContest(
		"results.over-ballots",
		"Treasurer",
		"The first candidate's votes are doubled.",
		func(k *contest) { k.doubled = true },
	),
	withUnitResults(onUnit("results.over-registration", nil, func(_ *county, u *unit) *Fault {
		u.underListed = true
		return fault(u.id, "It has more ballots than registered voters.")
	})),
	withUnitResults(
		onContest(
			"results.sum",
			"Clerk",
			"A candidate's total is more than the sum of its units.",
			func(k *contest) { k.misadded = true },
		),
	),
	onContest(
		"results.winner",
		"Assessor",
		"The runner-up is marked as the winner.",
		func(k *contest) { k.wrongWinner = true },
	),
	onContest(
		"results.decreased",
		"Coroner",
		"Two candidates' votes are exchanged on election night, and later put right.",
		func(k *contest) { k.exchanged = true },
	),
	onContest("results.definition-differs", "Surveyor", "The definition has a candidate whom the results lack.",
		func(k *contest) { k.extraCandidate = true }),
	{rule: "results.progress", once: true, plant: func(c *county) *Fault {
		c.publish.extraReporting = true
		return fault(certifiedFile, "More precincts have reported than exist.")
	}},
	{rule: "results.nonzero-before", once: true, plant: func(c *county) *Fault {
		c.publish.testVotes = true
		return fault(zeroFile, "Results from before the election show test votes.")
	}},
	{rule: "results.reference", once: true, plant: func(c *county) *Fault {
		if c.Unprepared { // the file that would have the fault is not written
			return nil
		}
		c.publish.undefinedCenter = true
		return fault(definitionFile, "A precinct is assigned to a vote center that is not defined.")
	}},
}

func onContest(rule, name, planted string, change func(*contest)) planter {
	return planter{rule: rule, once: true, plant: func(c *county) *Fault {
		for _, k := range c.contests {
			if k.name == name {
				change(k)
				return fault(k.id, "%s: %s", name, planted)
			}
		}
		return nil
	}}
}
