package export

import (
	"bytes"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/evidence/secrecy"
	"tallytrace/internal/lab/casetest"
	"tallytrace/internal/lab/corpus"
	"tallytrace/report"
)

// outputs returns all that can be published of an audited case. The views stand for the Parquet files made from them,
// and the workbook has the tables of the other forms.
func outputs(t *testing.T, c *casetest.Case) map[string]string {
	t.Helper()
	all := map[string]string{}
	formats := []report.Format{report.Table, report.JSON, report.CSV, report.Markdown, report.HTML}
	r, err := report.Build(t.Context(), c.Case, formats...)
	casetest.Must(t, err)
	r.All = true
	var out bytes.Buffer
	keep := func(name string, err error) {
		casetest.Must(t, err)
		all[name] += out.String()
		out.Reset()
	}
	for _, format := range formats {
		keep(string(format), r.Write(&out, format))
	}
	keep("requests", r.WriteRequestsAsMarkdown(&out))
	shown := map[string]bool{}
	for _, f := range r.Findings {
		for _, e := range f.Evidence {
			if e.Line != nil && !shown[e.Path] {
				shown[e.Path] = true
				keep("show", report.Show(t.Context(), c.Case, &out, f.ID, 200))
			}
		}
	}
	for _, f := range c.Result.Files {
		for _, p := range f.Problems {
			all["ingest"] += p.Message + "\n"
		}
	}
	for _, to := range []string{"nist-xml", "timesketch"} {
		path := filepath.Join(t.TempDir(), to)
		_, err := Write(t.Context(), c.Case, Options{To: to, Path: path})
		casetest.Must(t, err)
		all[to] = casetest.Read(t, path)
	}
	conn, err := c.DB().Conn(t.Context())
	casetest.Must(t, err)
	defer conn.Close()
	views, err := secrecy.Policy{}.Views(t.Context(), conn)
	casetest.Must(t, err)
	for _, name := range views.Names() {
		rows, err := duck.Query[string](t.Context(), conn, "SELECT v::VARCHAR FROM "+views.SQL(name)+" v ORDER BY 1")
		casetest.Must(t, err)
		all["view "+name] = strings.Join(rows, "\n")
	}
	return all
}

func truth(t *testing.T, name string) string {
	t.Helper()
	return casetest.Read(t, corpus.Path(t, "cases/truth/"+name))
}

func TestNoVoterIsInAnyOutput(t *testing.T) {
	c := casetest.Load(t, casetest.Folder(
		t,
		"check-ins.csv",
		truth(t, "voter-in-check-ins/check-ins.csv")+"North,1,9 Zebra Way,Zebra\nAsk Ida Zebra again\n",
		"turnout.csv",
		truth(t, "voter-in-check-ins/turnout.csv"),
		"poll-book.csv",
		truth(t, "voter-in-poll-book/poll-book.csv")+"PB1,2024-11-05 07:11:00,211,Found Ida Zebra\n",
		"unread.csv",
		"precinct,voter,check_ins\nNorth,1,Ida Zebra\n",
		"shifted.csv",
		"device_id,time,event_id,user_id,details\nPB2,Ida Zebra,Elector Ida Zebra,Zebra,Zebra\n",
		"inferred.csv",
		"device_id,time,event_id,description,details\n"+
			"S1,2024-11-05 08:00:00,7,Ballot cast,by voter Ida Zebra\n"+
			"S1,2024-11-05 08:00:09,8,Ballot cast by voter Zebra,\n",
		"column.csv",
		"device_id,time,meaning,Voter Name\nS2,2024-11-05 08:00:00,ballot_cast,Ida Zebra\n",
		"password.csv",
		"device_id,time,event_id,description\nS3,2024-11-05 08:00:00,1,password=Zebra\n",
		"cvr.csv",
		"Cast Vote Record,Precinct,Ballot Style,Mayor\n1,North,Zebra,Ada Quill\n2,North,Zebra,Ada Quill\n",
		"open.csv",
		"device_id,time,event_id,description\nS4,2024-11-05 08:00:00,1,Okapi\n"+
			"S4,2024-11-05 08:00:01,2,Vote cast by voter\n",
		"log.csv",
		truth(t, "requests-markdown/log.csv"),
		"inventory.csv",
		truth(t, "requests-markdown/inventory.csv"),
	)).Audit()
	c.Want("SELECT count(*) FROM files WHERE status = 'unrecognized'", "0")
	all := outputs(t, c)
	marker := regexp.MustCompile(`(?i).{0,80}(zebra|farrowby|marlspur|sedge lane|kiln row).{0,20}`)
	for name, output := range all {
		if found := marker.FindString(output); found != "" {
			t.Errorf("%s gives %q", name, found)
		}
	}
	for name, wants := range map[string][]string{
		"markdown": {"poll-book.csv, line 2", "column.csv, line 2", "may identify them", "Okapi"},
		"json":     {`such as \"2024-11-05 07:10:00\"`},
		"show":     {"Okapi"},
		"ingest":   {"check_ins is [withheld], which is not a count"},
		"requests": {`&lt;b&gt;T2&lt;/b&gt; \[see this\](notes.html)`},
	} {
		for _, want := range wants {
			if !strings.Contains(all[name], want) {
				t.Errorf("%s lacks %q", name, want)
			}
		}
	}

	ids, err := duck.Query[int32](t.Context(), c.DB(), "SELECT file_id FROM files WHERE path = 'check-ins.csv'")
	casetest.Must(t, err)
	kept, err := secrecy.Policy{KeepSecrets: true}.Lines(t.Context(), c.DB(), map[int32][]int{ids[0]: {2, 99}})
	casetest.Must(t, err)
	if lines := kept[ids[0]].Lines; len(lines) != 1 || lines[2] != "North,Odile Farrowby,12 Sedge Lane,1" {
		t.Errorf("with secrets kept, the lines are %v", lines)
	}
}

func TestASummaryRepeatsNoVoter(t *testing.T) {
	c := casetest.Load(t, casetest.Folder(t, "poll-book.csv", truth(t, "voter-in-poll-book/poll-book.csv")))
	conn, err := c.DB().Conn(t.Context())
	casetest.Must(t, err)
	defer conn.Close()
	casetest.Must(t, duck.Exec(t.Context(), conn, `
		INSERT INTO tt_audit.findings (id, summary) VALUES ('a', 'It logged "Odile "O" Farrowby" at 7.'),
			('b', 'It logged Voter checked in: Odile Farrowby.'), ('c', 'It logged "Polls opened".');
		INSERT INTO tt_audit.evidence (finding_id, file_id) SELECT id, file_id FROM tt_audit.findings, files`))
	casetest.Must(t, secrecy.WithholdFromFindings(t.Context(), conn))
	c.Want("SELECT summary FROM tt_audit.findings ORDER BY id",
		`It logged [withheld] at 7.; It logged [withheld].; It logged "Polls opened".`)
}

// Only the hash and the size of the file of records may differ.
func TestOutputsAreTheSameHoweverTheMaskedVoterVoted(t *testing.T) {
	// Cy Fox has no vote that is shown, so the records name him only if East's voter chose him.
	results := truth(t, "masked-vote/results.csv") + "Larkmoor,North,Mayor,,,Cy Fox,0\nLarkmoor,East,Mayor,,,Cy Fox,*\n"
	var first map[string]string
	for _, choice := range []string{"Bram Tollow", "Cy Fox     "} {
		records := strings.Replace(
			truth(t, "masked-vote/cvr.csv"),
			"East,Style 1,Bram Tollow",
			"East,Style 1,"+choice,
			1,
		)
		c := casetest.Load(t, casetest.Folder(t, "cvr.csv", records, "results.csv", results)).Audit()
		c.Want("SELECT outcome, is_partial FROM rule_runs WHERE id = 'reconcile.cvr-votes'", "passed true")
		c.Want("SELECT ballots_in_question, (SELECT count(*) FROM findings WHERE severity = 'high') FROM stakes", "0 0")
		all, hash := outputs(t, c), c.Text("SELECT sha256 FROM files WHERE path = 'cvr.csv'")
		for name := range all {
			all[name] = regexp.MustCompile(hash[:8]+`[0-9a-f]*`).ReplaceAllString(all[name], "HASH")
			if first != nil && all[name] != first[name] {
				t.Errorf("%s differs with a vote for %s:\n%.600s\n%.600s", name, choice, first[name], all[name])
			}
		}
		if first == nil {
			first = all
		}
	}
}

func TestAMaskedTotalIsABound(t *testing.T) {
	c := casetest.Load(t, corpus.Path(t, "cases/truth/masked-cells")).Audit()
	c.Want("SELECT ballots_in_question, (SELECT count(*) FROM findings WHERE severity = 'high') FROM stakes", "0 0")
	c.Want("SELECT contest_id, most_masked FROM masked_contests", "Mayor 2")
}

func TestABrokenBoundIsToldWithNoFigureFromTheRecords(t *testing.T) {
	results := strings.NewReplacer("Ada Quill,3", "Ada Quill,5", "Bram Tollow,2", "Bram Tollow,0").
		Replace(truth(t, "masked-vote/results.csv"))
	c := casetest.Load(t, casetest.Folder(t, "cvr.csv", truth(t, "masked-vote/cvr.csv"), "results.csv", results))
	c.Want("SELECT choice, outside_bounds, recorded IS NULL AND difference IS NULL FROM cvr_differences ORDER BY 1",
		"Ada Quill fewer true; Bram Tollow more true")
}
