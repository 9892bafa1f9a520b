package model

// record is a kind of record that a county may hold.
type record struct {
	name   string            // in general words
	is     string            // for the clerk who must find it
	shows  string            // for the reader of a report
	called map[string]string // by the systems of the view voting_systems
}

var vendors = []struct{ system, name string }{
	{"electionware", "ES&S Electionware"}, {"unity", "ES&S Unity"}, {"hart", "Hart Verity"},
	{"dominion", "Dominion Democracy Suite"}, {"clear-ballot", "Clear Ballot"}, {"votingworks", "VotingWorks"},
	{"gems", "GEMS"},
}

// records has each kind that the view record_requests names.
var records = map[string]record{
	"results": {
		name:  "the final results by precinct",
		is:    "These are the certified votes for each choice, with the number of ballots cast in each precinct.",
		shows: "Whether each precinct's published total is what its other records hold",
		called: map[string]string{
			"unity":    "the precinct results report (EL30A)",
			"dominion": "the Statement of Votes Cast workbook",
		},
	},
	"device logs": {
		name: "the voting machines' event logs",
		is: "This is the log that each voting machine or scanner keeps of its own opening, ballots and closing, " +
			"from its pre-election test on, for early voting and spares too.",
		shows: "How many ballots each machine took, and when it was opened, closed and cleared",
		called: map[string]string{
			"unity":        "the iVotronic event log (EL152)",
			"electionware": "each DS200's audit log as a text file",
			"hart":         "the Verity Central Audit Log Report",
			"dominion":     "each ImageCast's log file",
			"votingworks":  "each machine's log export",
		},
	},
	"tabulation log": {
		name: "the tabulation computer's audit log",
		is: "This is the log of the computer that adds up the results, from the creation of the election through " +
			"the canvass, with every load, clear and manual entry.",
		shows: "Which cartridges were loaded, cleared or left out, and what was typed in",
		called: map[string]string{
			"unity":        "the Unity system log (EL68A)",
			"electionware": "the Electionware Election Audit Events Report",
			"hart":         "the Verity Count Audit Log Report",
			"dominion":     "the Batches Loaded Report",
			"votingworks":  "the VxAdmin log export",
		},
	},
	"cast vote records": {
		name: "the cast vote records",
		is: "This is the system's export of how it read each ballot, made after the canvass, unfiltered, with any " +
			"lists or manifests that come with it. Ballot images are not needed.",
		shows: "Whether the published votes are those on the ballots as the system read them",
		called: map[string]string{
			"electionware": "the Electionware Cast Vote Record export",
			"hart":         "the Verity Count cast vote record export in XML",
			"dominion":     "the CVR export in JSON with its manifests",
			"clear-ballot": "the ClearCount cast vote record export in CSV",
		},
	},
	"ballot images": {
		name:  "the vote image log (EL155)",
		is:    "This is Unity's listing of the ballots that each iVotronic stored, for every precinct.",
		shows: "Whether each machine stored as many ballots as its log says were cast",
	},
	"check-ins": {
		name: "the number of voters checked in by precinct",
		is: "This is how many voters signed in or returned a ballot in each precinct, from the poll books or the " +
			"voter history. Counts are enough.",
		shows: "Whether any precinct has more ballots than voters",
	},
	"central count log": {
		name: "the log of the central count",
		is: "This is the log or batch report of each scanner that counted mail, absentee, provisional or other " +
			"paper ballots, with the number of ballots in each batch.",
		shows: "How many ballots were counted on equipment whose logs are not here",
		called: map[string]string{
			"hart":     "the Verity Central Audit Log Report",
			"dominion": "the Batches Loaded Report for the central count",
		},
	},
	"manual changes": {
		name:   "the record of totals typed in by hand",
		is:     "This shows each figure that was entered or changed by hand, with the papers that it came from.",
		shows:  "What was typed in by hand, and what the figure was before",
		called: map[string]string{"unity": "the Unity log of manual changes (EL68)"},
	},
	"inventory": {
		name:  "the equipment inventory",
		is:    "This lists each machine's serial number, software version and precinct, with spares.",
		shows: "Whether any machine lacks a log, or was never meant to be in use",
	},
	"clock readings": {
		name: "the records of the machines' clocks",
		is: "These are any forms or tapes on which a machine's clock was written beside the true time, at its test, " +
			"at opening or at closing.",
		shows: "Whether the clocks kept time",
	},
	"administrators": {
		name:  "the list of administrators' accounts",
		is:    "These are the user names that are allowed to set a machine's clock.",
		shows: "Whether only administrators set the clocks",
	},
	"earlier results": {
		name:  "the election-night results",
		is:    "These are the results as they were first released, and as updated, in the same form as the final ones.",
		shows: "Whether any total fell on the way to the canvass",
	},
	"definition": {
		name:  "the GEMS election definition",
		is:    "This is the export of contests, candidates and precincts in the Standard Import Format.",
		shows: "Whether the results list the contests and candidates that were on the ballot",
	},
	"documentation": {
		name:  "the vendor's event log documentation file",
		is:    "This is the file that says what each event code means, as NIST SP 1500-101 describes it.",
		shows: "Whether any event has a code that the vendor does not document",
	},
	"certificate": {
		name:  "the certificate that signs the logs",
		is:    "This is the public certificate of the key with which the logs are signed, or that of its issuer.",
		shows: "Whether the signed logs come from the county's own equipment",
	},
	"whole copies": {
		name:  "a fresh copy of the damaged files",
		is:    "The copies that I have are cut short, or cannot be read.",
		shows: "What the unread parts hold",
	},
}
