package rules_test

import (
	"slices"
	"time"
)

// round is a case of its own.
type round int

const (
	together round = iota
	wholeLog       // changes all of the log, or takes away what other faults need
	recount        // puts a whole count before the one that stands
	damage         // may leave the log read in part, and so not to be replayed
	rounds
)

// fault is what a rule looks for.
type fault struct {
	plant func(l *deviceLog)
	// onComputer is for a rule about tabulation computers alone, and anywhere for one about every device.
	onComputer, anywhere bool
	// round keeps apart the faults that would hide each other in the computer's one log.
	round round
	// bringsEvidence is for a fault that comes with the evidence that its rule needs, which a clean county lacks.
	bringsEvidence bool
	// wholeUnit plants it on the device's neighbour too.
	wholeUnit bool
}

func adding(events ...event) func(*deviceLog) { return func(l *deviceLog) { l.add(events...) } }

func moving(a act, to time.Time) func(*deviceLog) { return func(l *deviceLog) { l.move(a, to) } }

func changing(a act, edit func(*event)) func(*deviceLog) {
	return func(l *deviceLog) { l.change(a, edit) }
}

// faults has one for each rule that is judged by model.
var faults = map[string]fault{
	"device.clock-wrong": {anywhere: true, round: wholeLog, plant: func(l *deviceLog) {
		l.clockError = 12 * time.Hour
		for i := range l.events {
			l.events[i].at = l.events[i].at.Add(l.clockError)
		}
	}},
	"device.counter":        {plant: func(l *deviceLog) { l.at(on(19, 50)).ballots += 3 }},
	"device.rare-event":     {plant: adding(event{at: on(12, 10), act: strange, text: "Side door ajar"})},
	"device.setting":        {plant: changing(setting, func(e *event) { e.text = "Accept" })},
	"device.swap":           {plant: func(l *deviceLog) { l.handOver(on(12, 0), on(24, 0)) }},
	"device.swap-irregular": {plant: func(l *deviceLog) { l.handOver(on(12, 0), on(15, 0)) }},
	"device.unknown":        {plant: func(l *deviceLog) { l.unlisted = true }},
	"device.version":        {anywhere: true, plant: func(l *deviceLog) { l.version = "6.0" }},

	"integrity.after-export": {anywhere: true, plant: func(l *deviceLog) { l.exported = on(18, 0) }},
	"integrity.copy-differs": {anywhere: true, plant: func(l *deviceLog) {
		l.copied = slices.DeleteFunc(l.copied, func(e event) bool { return e.at.Hour() == 9 })
	}},
	"integrity.hash": {anywhere: true, plant: func(l *deviceLog) {
		l.isAltered, l.at(on(12, 0)).hash = true, l.at(on(9, 0)).hash
	}},
	"integrity.mixed-election": {anywhere: true, round: wholeLog, plant: func(l *deviceLog) { l.election = "8" }},
	"integrity.sequence-gap": {anywhere: true, plant: func(l *deviceLog) {
		l.events[len(l.events)-1].sequence += 5
	}},
	"integrity.sequence-repeat": {anywhere: true, plant: func(l *deviceLog) { l.at(on(12, 0)).sequence-- }},
	"integrity.signature": {
		anywhere: true, bringsEvidence: true, plant: func(l *deviceLog) { l.isAltered = true },
	},

	"procedure.abnormal-shutdown": {plant: adding(event{at: on(12, 10), act: "startup"})},
	"procedure.cancel-outlier": {plant: func(l *deviceLog) {
		l.repeat(20, event{at: on(12, 10), act: "ballot_cancelled"})
	}},
	"procedure.cleared-after-votes":      {plant: adding(event{at: on(12, 10), act: "cleared"})},
	"procedure.clock-changed-while-open": {plant: adding(event{at: on(12, 10), act: "clock_set"})},
	"procedure.early-close":              {plant: moving("polls_closed", on(18, 40))},
	"procedure.error-outlier": {plant: func(l *deviceLog) {
		l.repeat(20, event{at: on(12, 10), act: "error"})
	}},
	"procedure.failed-logins": {anywhere: true, plant: func(l *deviceLog) {
		l.repeat(6, event{at: on(12, 10), act: failedLogin, outcome: "failure"})
	}},
	"procedure.late-close": {plant: moving("polls_closed", on(20, 30))},
	"procedure.late-open": {plant: func(l *deviceLog) {
		l.move("polls_opened", on(7, 25))
		l.at(on(7, 1)).act = remark
	}},
	"procedure.long-lines": {plant: func(l *deviceLog) {
		l.move("polls_closed", on(19, 40))
		l.repeat(5, event{at: on(19, 30), act: "ballot_cast"})
	}},
	"procedure.master-media-votes": {plant: func(l *deviceLog) { l.at(on(12, 0)).media = l.card() }},
	"procedure.media-differs":      {plant: changing("polls_closed", func(e *event) { e.media = "400000" })},
	"procedure.never-closed":       {plant: func(l *deviceLog) { l.drop("polls_closed") }},
	"procedure.no-zero-report":     {wholeUnit: true, plant: func(l *deviceLog) { l.drop("zero_report") }},
	"procedure.power":              {plant: adding(event{at: on(12, 10), act: "power_lost"})},
	"procedure.reopened": {plant: adding(
		event{at: on(12, 10), act: "polls_closed"}, event{at: on(12, 15), act: "polls_opened"})},
	"procedure.silence": {plant: func(l *deviceLog) {
		l.drop("ballot_cast")
		l.repeat(ballotsEach, event{at: on(7, 5), act: "ballot_cast"})
	}},
	"procedure.uncalibrated-votes":   {plant: adding(event{at: on(12, 10), act: "calibration_warning"})},
	"procedure.vote-outside-hours":   {plant: adding(event{at: on(6, 47), act: "ballot_cast"})},
	"procedure.vote-outside-session": {plant: adding(event{at: on(19, 7), act: "ballot_cast"})},

	"reconcile.audit-data-missing": {onComputer: true, plant: func(l *deviceLog) { l.at(on(33, 0)).act = remark }},
	"reconcile.images-differ":      {plant: func(l *deviceLog) { l.lostImages = 2 }},
	"reconcile.manual-change": {onComputer: true, plant: adding(
		event{at: on(22, 0), act: "manual_change", unit: "0002", task: "Official"})},
	"reconcile.media-not-uploaded": {plant: func(l *deviceLog) { l.isNeverUploaded = true }},
	"reconcile.uploaded-twice": {onComputer: true, plant: func(l *deviceLog) {
		again := *l.at(on(20, 1))
		again.at, again.total = on(21, 0), again.total+again.ballots
		l.add(again)
	}},

	"tabulation.early-results": {onComputer: true, plant: adding(
		load(on(10, 0), "Mail 1", "0008", "300001", 90),
		event{at: on(10, 30), act: "results_output", task: "Official"})},
	"tabulation.media-differs": {onComputer: true, plant: func(l *deviceLog) { l.at(on(20, 2)).ballots -= 4 }},
	"tabulation.no-test": {onComputer: true, round: wholeLog, plant: func(l *deviceLog) {
		l.events = slices.DeleteFunc(l.events, func(e event) bool { return e.task == "LAT" })
	}},
	// Some computers can delete a batch, and some can only start again.
	"tabulation.removed": {onComputer: true, plant: func(l *deviceLog) {
		cleared, deleted := load(
			on(19, 20),
			"Mail 2",
			"0009",
			"300002",
			77,
		), load(
			on(21, 5),
			"Mail 3",
			"0010",
			"300003",
			78,
		)
		cleared.task = "First count"
		deletion := deleted
		deletion.at, deletion.act = on(21, 10), "batch_deleted"
		l.add(cleared, event{at: on(19, 30), act: "results_reset", task: cleared.task}, deleted, deletion)
	}},
	"tabulation.second-count": {onComputer: true, round: recount, plant: func(l *deviceLog) {
		first := load(on(19, 15), "Everything", "0012", "300005", 4*ballotsEach)
		first.task = "Night count"
		l.add(first, event{at: on(19, 18), act: "results_reset", task: first.task})
	}},
	"tabulation.test-not-cleared": {onComputer: true, plant: adding(load(on(21, 20), "Test 2", "0011", "300004", 50))},

	"vvsg.clock-setter": {anywhere: true, plant: changing("clock_set", func(e *event) { e.user = "pat" })},
	"vvsg.drift":        {anywhere: true, plant: func(l *deviceLog) { l.clockError = 9 * time.Minute }},
	"vvsg.event-id": {
		anywhere: true, round: damage, plant: adding(event{at: on(12, 20), act: uncoded, text: "Lid shut"}),
	},
	"vvsg.order": {anywhere: true, plant: func(l *deviceLog) {
		l.add(
			event{at: on(13, 10), act: remark, text: "Lid open"},
			event{at: on(13, 12), act: remark, text: "Lid shut"},
		)
		l.at(on(13, 12)).at = on(13, 5)
	}},
	"vvsg.outcome": {anywhere: true, plant: changing("login", func(e *event) { e.outcome = "na" })},
	"vvsg.precision": {anywhere: true, round: wholeLog, plant: func(l *deviceLog) {
		l.add(
			event{at: on(14, 10), act: remark, text: "Lid open"},
			event{at: on(14, 11), act: remark, text: "Lid shut"},
		)
		first, second := l.at(on(14, 10)), l.at(on(14, 11))
		second.at, second.sequence = first.at, first.sequence
	}},
	"vvsg.resource": {anywhere: true, plant: changing("resource_request", func(e *event) {
		e.text = "Resource access requested"
	})},
	"vvsg.schema": {anywhere: true, plant: changing(remark, func(e *event) { e.outcome = "perhaps" })},
	"vvsg.secrecy": {anywhere: true, plant: adding(
		event{at: on(12, 25), act: remark, text: "Lookup of voter_id=55500123"})},
	"vvsg.system-id":   {anywhere: true, round: wholeLog, plant: func(l *deviceLog) { l.id = "0000000" }},
	"vvsg.time-format": {anywhere: true, round: damage, plant: func(l *deviceLog) { l.at(on(12, 0)).zoneless = true }},
	"vvsg.timestamp": {
		anywhere: true, round: damage, plant: adding(event{at: impossible, act: remark, text: "Lid shut"}),
	},
	"vvsg.undocumented-event": {anywhere: true, plant: adding(event{at: on(19, 20), act: strange, text: "Fan on"})},
	"vvsg.user":               {anywhere: true, plant: changing("login", func(e *event) { e.user = "" })},
}
