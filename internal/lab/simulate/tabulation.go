package simulate

import (
	"bufio"
	"fmt"
	"slices"
	"strconv"
)

// uploadHabit says how a unit's results reach the tabulation computer.
type uploadHabit int

const (
	uploadPlain     uploadHabit = iota
	uploadReplaced              // read again, in place of the first time
	uploadDoubled               // its first medium is added twice
	uploadForgotten             // its first medium is never read
	uploadAdjusted              // a candidate's votes are changed afterwards
)

var adjustedAt = electionDay + day + 10*hour

// upload is what one cartridge or card holds.
type upload struct {
	media     string
	equipment string
	ballots   int
}

func (u *unit) uploads() []upload {
	var all []upload
	for _, d := range u.devices {
		i := slices.IndexFunc(all, func(p upload) bool { return p.media == d.closingMedia })
		if i < 0 {
			i, all = len(all), append(all, upload{media: d.closingMedia, equipment: d.model.kind})
		}
		all[i].ballots += d.counted
	}
	return all
}

// entry is one row of the tabulation computer's log, in the events-csv format.
type entry struct {
	id, meaning, description             string
	media, unit, mode, equipment, target string
	ballots, total                       string
}

// tabulator keeps the tabulation computer's log.
type tabulator struct {
	w        *bufio.Writer
	now      instant
	pace     instant
	sequence int
}

func (t *tabulator) log(e entry) {
	t.now += t.pace
	t.sequence++
	fmt.Fprintf(
		t.w,
		"TAB-1,ems,%s,Tally 1,%s,%d,%s,%s,%s,%s,%s,%s,%s,%s,%s,%s,%s,%s\n",
		manufacturer,
		t.now,
		t.sequence,
		e.id,
		e.meaning,
		e.description,
		success,
		administrator,
		e.media,
		e.unit,
		e.ballots,
		e.total,
		e.mode,
		e.equipment,
		e.target,
	)
}

func (t *tabulator) wait(until instant) { t.now = max(t.now, until) }

func (t *tabulator) reset(at instant) {
	t.wait(at)
	t.log(entry{id: "T100", meaning: "results_reset", description: "Results database reset"})
}

func (t *tabulator) read(u *unit, p upload, mode string, total int) {
	t.log(entry{id: "T200", meaning: "media_uploaded", description: "Media read", media: p.media})
	t.receive(u, p, mode, total)
}

func (t *tabulator) receive(u *unit, p upload, mode string, total int) {
	t.log(entry{
		id: "T210", meaning: "results_received", description: "Results received", media: p.media, unit: u.id,
		ballots: strconv.Itoa(p.ballots), total: strconv.Itoa(total), mode: mode, equipment: p.equipment,
	})
}

func (t *tabulator) add(u *unit, p upload) {
	u.reported += p.ballots
	t.read(u, p, "added", u.reported)
}

func (t *tabulator) typeIn(u *unit) {
	t.log(entry{id: "T300", meaning: "manual_change", description: "Totals entered by hand", unit: u.id})
}

// writeTabulation uploads every unit, which gives each its reported ballots.
func (c *county) writeTabulation(out *folder) {
	out.write("tabulation/log.csv", func(w *bufio.Writer) {
		fmt.Fprintln(
			w,
			"device_id,device_type,manufacturer,model,time,sequence,event_id,meaning,description,disposition,user_id,"+
				"media_id,unit_id,ballots,total,mode,equipment_type,target_device",
		)
		t := &tabulator{w: w, pace: max(1, min(40, 2*hour/instant(2*c.Devices)))}

		t.reset(testDay + day + 9*hour)
		for i, u := range c.units {
			if i == 0 || u.upload == uploadForgotten {
				test := u.uploads()[0]
				test.ballots = 5
				t.read(u, test, "added", test.ballots)
			}
		}

		t.reset(onTheDay(16, 0))
		t.wait(onTheDay(20, 45))
		for _, u := range c.units {
			c.tabulate(t, u)
		}

		t.wait(adjustedAt)
		for _, u := range c.units {
			if u.upload == uploadAdjusted {
				t.typeIn(u)
				votes := u.topVotes()
				c.changes = append(
					c.changes,
					manualChange{u, t.now, c.contests[0].choices[0].name, max(0, votes-4), votes},
				)
			}
		}

		t.wait(auditDay + 10*hour)
		for _, u := range c.units {
			for _, d := range u.devices {
				if !d.notCollected {
					t.log(
						entry{
							id:          "T400",
							meaning:     "audit_data_collected",
							description: "Audit data collected",
							target:      d.id,
						},
					)
				}
			}
		}
		t.reset(canvassDay + 20*day + 9*hour) // to test for the next election
	})
}

func (c *county) tabulate(t *tabulator, u *unit) {
	if u == c.central.unlogged {
		c.tabulateAbsentees(t)
	}
	for i, p := range u.uploads() {
		if i == 0 && u.upload == uploadForgotten {
			continue
		}
		t.add(u, p)
		switch {
		case i == 0 && u.upload == uploadDoubled:
			t.add(u, p)
		case i == 0 && u.upload == uploadReplaced:
			t.read(u, p, "replaced", u.reported)
		}
	}
	if u.typedIn > 0 {
		t.typeIn(u)
		c.changes = append(
			c.changes,
			manualChange{u, t.now, "BALLOTS CAST - TOTAL", u.reported, u.reported + u.typedIn},
		)
		u.reported += u.typedIn
	}
}
