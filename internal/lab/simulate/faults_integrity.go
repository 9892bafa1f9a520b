package simulate

import "bytes"

var (
	numbered = []Dialect{V1XML, V1JSON, Draft2017} // these also have hashes
	signable = []Dialect{Draft2017, Draft2016}
)

var integrityFaults = []planter{
	inDialects("integrity.sequence-gap", numbered, func(_ *county, d *device) *Fault {
		from, to := onTheDay(15, 0), onTheDay(15, 5)
		d.edit(func(j *journal) {
			j.pause(from-minute, to)
			j.add(from, logIn, technician, "")
			j.add(from+minute, fileRequest, technician, "resource=totals.dat")
			j.add(from+2*minute, logOut, technician, "")
		})
		d.tamper(func(j *journal) { j.pause(from, to) })
		return fault(d.id, "The three events of a technician's visit are cut out of the log.")
	}),
	inDialects("integrity.sequence-repeat", numbered, func(_ *county, d *device) *Fault {
		d.tamper(func(j *journal) { j.each(j.last(closeAsked).at, auditDay, func(e *event) { e.sequence-- }) })
		return fault(d.id, "Two events have the same sequence number.")
	}),
	onDevice("integrity.copy-differs", nil, func(_ *county, d *device) *Fault {
		extra := onTheDay(16, 0)
		d.edit(func(j *journal) { j.cast(extra, 2) })
		d.file.copy = &logCopy{
			suffix:    "-second-export",
			generated: canvassDay,
			change:    func(j *journal) { j.pause(extra, extra+minute) },
		}
		return fault(
			d.id,
			"A second export of its log lacks the ballots cast at 16:00.",
		).may(d.id, "integrity.sequence-gap")
	}),
	inDialects("integrity.hash", numbered, func(_ *county, d *device) *Fault {
		d.hashes = true
		d.tamper(func(j *journal) { j.each(onTheDay(17, 0), auditDay, func(e *event) { e.hash = "" }) })
		return fault(d.id, "Its events are hashed until 17:00, and not after.")
	}),
	inDialects("integrity.signature", signable, func(_ *county, d *device) *Fault {
		d.file.rework = func(log []byte) ([]byte, error) {
			signed, err := sign(log)
			return bytes.Replace(signed, []byte(`userId="`+pollWorker), []byte(`userId="`+technician), 1), err
		}
		return fault(d.file.path(), "A user id is changed after the log was signed.")
	}),
	onDevice("integrity.after-export", nil, func(_ *county, d *device) *Fault {
		d.file.generated = onTheDay(17, 30)
		return fault(d.file.path(), "The file says that it was made at 17:30, and has later events.")
	}),
	amongPeers(onDevice("integrity.mixed-election", nil, func(_ *county, d *device) *Fault {
		d.file.electionID = "SIMULATED-2024-PRIMARY"
		return fault(d.file.path(), "The file has the primary's election id.")
	})),
	onDevice("integrity.incomplete", nil, func(_ *county, d *device) *Fault {
		const lost = 25
		d.file.rework = func(log []byte) ([]byte, error) { return log[:len(log)-lost], nil }
		return fault(d.file.path(), "The file's last %d bytes are missing.", lost).may(d.file.path(), "vvsg.schema")
	}),
}
