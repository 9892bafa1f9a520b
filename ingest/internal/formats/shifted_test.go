package formats_test

import (
	"testing"

	"tallytrace/internal/lab/casetest"
	"tallytrace/internal/lab/corpus"
)

func TestShiftedRowsCodesAndBrokenBytesAreProblemsWithTheirLines(t *testing.T) {
	const (
		ess     = "Cast Vote Record,Precinct,Mayor,Clerk,Levy\n"
		results = "county,precinct,office,district,party,candidate,votes"
		grid    = "BallotID,PrecinctID,BallotStyleID,Choice_1_1:M:Vote For 1:A:,Choice_2_1:L:Vote For 1:Y:\n"
	)
	c := casetest.Load(t, casetest.Folder(t,
		"a-long.csv", ess+"1,P,Oak, Jr.,Fir,\n2,P,Oak, Jr.,Fir,\n3,P,Elm,Fir,\n",
		"b-short.csv", ess+"11,P,Oak,Fir,Yes\n12,P,Fir,Yes\n13,P,Elm,Fir,No\n",
		"c-codes.csv", ess+"21,P,UV,Fir,no\n22,P,Wu,-1,Yes\n23,P,Over Vote,#N/A,Sí\n",
		"d-grid.csv", grid+"A+1,North,1,1,\nA+2,North,2,1,0,\nA+3,North,1,0,\n",
		"e-results.csv", results+",mail\nL,N,Mayor,,,Oak,5,\nL,N,Mayor,,,Elm,1,200,\nL,N,Mayor,,,Fir,2,\n",
		"f-results.csv", results+"\nL,N,Clerk,,,Oak,5\nL,N,Clerk,,Elm,4\nL,N,Clerk,,,Fir,2\n",
		"g-turnout.csv", "precinct,registered,ballots_cast,notes\nA,90,50,\nWard,2,80,40,\nC,70,30,\n",
		"h-check-ins.csv", "precinct,check_ins,notes\nA,50,\nWard,2,40,\nC,30,\n",
		"i-mark.csv", "\ufeffprecinct,ballots_cast\nA,1\nPe\xf1a,2\n",
		"log.xml", `<ElectionEventLog xmlns="http://itl.nist.gov/ns/voting/1500-101/v1"><Device><Id>S</Id></Device>`+
			"<GeneratedTime>2024-11-06T09:00:00Z</GeneratedTime></ElectionEventLog>",
		"padded.csv", ess+"31,P,Oak,Fir,,\n32,P,Elm,Fir,No,\n",
		"trimmed.csv", ess+"41,P,Oak,Fir\n42,P,Elm,Fir,No\n43,P,Oak\n",
	))
	c.Want("SELECT parse_filename(path)[1], line, kind FROM problems JOIN files USING (file_id) "+
		"WHERE kind <> 'note' ORDER BY 1, 2",
		"a 2 unread; a 3 unread; b 3 unread; c 2 unread; c 3 unread; c 4 unread; d 3 unread; e 3 unread; "+
			"f 3 unread; g 3 unread; h 3 unread; i 3 violation")
	c.Want("SELECT choice FROM cvr_totals WHERE contest = 'Mayor' ORDER BY 1", "Elm; Oak; Wu")
	c.Audit().Want("SELECT subject FROM findings WHERE rule = 'vvsg.schema'", "")
}

func TestBytesThatBreakTheDeclaredEncoding(t *testing.T) {
	c := casetest.Load(t, corpus.Path(t, "cases/truth/invalid-bytes"))
	c.Want("SELECT status, records, line FROM files JOIN problems USING (file_id) WHERE kind = 'violation'",
		"invalid 1 4; invalid 1 4; invalid 1 4")
}
