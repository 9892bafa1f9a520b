// Package secrecy decides what may be shown of a case. Every output that carries the evidence's own words or a total of
// the cast vote records gets them here: Policy.Lines for the lines of a file, and Policy.Views for the public views.
//
// It acts on what the case has worked out: the views private_files, unquoted_files and masked_contests.
package secrecy

// Placeholder stands where text was withheld.
const Placeholder = "[withheld]"

// Policy is what an output may show. The zero value withholds all that may give away a voter, a vote or a password.
type Policy struct {
	// KeepSecrets shows all that the case has, apart from what a format masks as it reads.
	KeepSecrets bool
}

// holding is what makes a file private, as in the view private_files.
type holding string

const holdsVoters holding = "voters"

// reasons word each holding for a reader.
var reasons = map[holding]string{
	holdsVoters: "not quoted, because a poll book's log, or any record of voters, may identify them",
	"marks":     "not quoted, because it shows how a ballot was voted",
	"secrets":   "not quoted, because this file may hold secrets",
}

// votersFiles is SQL for the files that may name voters.
const votersFiles = "(SELECT p.file_id FROM tt_calc.private_files p WHERE holds = 'voters')"
