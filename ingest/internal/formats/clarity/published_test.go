package clarity_test

import (
	"archive/zip"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"tallytrace/internal/lab/casetest"
	"tallytrace/internal/lab/corpus"
)

// published has each election's forms and right values, which come from sums made apart from these readers.
var published = []struct {
	folder                string
	files                 []string
	detail, totals        string // ballots, registered and units; contests, choices and votes
	contest, leaders, gap string
}{
	{"corpus/results/cumberland-2016", []string{"detail.txt", "detail.xml", "detail.xls"},
		"55064 91639 120", "41 162 510775", "President%", "27771; 24453", "3318"},
	{"corpus/results/somerset-2016-primary", []string{"detail.txt", "detail.xml"},
		"56309 212280 320", "46 89 256696", "REP - President", "16978; 4167", "12811"},
	{"corpus/results/ocean-2016", []string{"detail.txt", "detail.xml"},
		"280409 401209 503", "89 317 2447193", "President%", "179079; 87150", "91929"},
	{"corpus/results/miami-2023", []string{"detail.txt", "summary.csv"},
		"5306 25783 49", "55 144 35822", "Mayor Osawatomie", "374; 31", "343"},
	{"cases/results", []string{"clarity-district-heading.txt", "clarity-blank-heading.txt"},
		"350 700 2", "1 2 340", "Mayor", "190; 150", "40"},
	{"cases/results", []string{"clarity-long-names.txt"}, "370 700 3", "1 2 360", "Mayor", "202; 158", "44"},
}

// zipped puts each file in a zip of its own, as the site serves it.
func zipped(t *testing.T, folder string, files []string) string {
	dir := t.TempDir()
	for _, file := range files {
		out, err := os.Create(filepath.Join(dir, file+".zip"))
		casetest.Must(t, err)
		archive := zip.NewWriter(out)
		member, err := archive.Create(file)
		casetest.Must(t, err)
		_, err = member.Write([]byte(casetest.Read(t, corpus.Path(t, folder+"/"+file))))
		casetest.Must(t, err)
		casetest.Must(t, archive.Close())
		casetest.Must(t, out.Close())
	}
	return dir
}

func TestPublishedFiles(t *testing.T) {
	for _, e := range published {
		t.Run(filepath.Base(e.folder)+" "+e.files[0], func(t *testing.T) {
			c := casetest.Load(t, zipped(t, e.folder, e.files)).Audit()
			c.Want(`SELECT DISTINCT status FROM files WHERE format LIKE 'clarity%'`, "ok")
			c.Want(`SELECT message FROM problems`, "")
			c.Want(`SELECT rule, summary FROM findings WHERE severity <> 'info'`, "")
			c.Want(`SELECT max(election_number), count(*) FROM result_sets`, "1 "+strconv.Itoa(len(e.files)))
			c.Want(`SELECT DISTINCT s.ballots_cast, s.registered, count(*)
				FROM result_sets s JOIN unit_totals USING (result_id)
				GROUP BY result_id, s.ballots_cast, s.registered`, e.detail)
			c.Want(`SELECT DISTINCT count(DISTINCT contest_id), count(*), sum(votes)::BIGINT
				FROM tt_raw.result_choices GROUP BY file_id`, e.totals)
			c.Want(`SELECT DISTINCT votes FROM choice_totals WHERE contest LIKE '`+e.contest+`'
				ORDER BY votes DESC LIMIT 2`, e.leaders)
			c.Want(`SELECT DISTINCT margin FROM contest_totals WHERE contest LIKE '`+e.contest+`'`, e.gap)
			// Whatever one form says, every form that has such rows says.
			for view, columns := range map[string]string{
				"contest_totals": "contest_id, contest, vote_for, kind, margin",
				"choice_totals":  "contest_id, choice, votes",
				"unit_totals":    "unit_name, registered, ballots_cast",
				"unit_votes":     "contest_id, choice, unit_name, counting_group, votes",
			} {
				c.Want(`SELECT `+columns+` FROM `+view+` GROUP BY ALL
					HAVING count(DISTINCT result_id) < (SELECT count(DISTINCT result_id) FROM `+view+`) LIMIT 3`, "")
			}
			for unit, want := range runTogether[filepath.Base(e.folder)+"/"+e.files[0]] {
				c.Want(`SELECT DISTINCT registered FROM unit_totals WHERE unit_name = '`+unit+`'`, want)
			}
		})
	}
}

// runTogether has the registered voters of units whose names touch that figure.
var runTogether = map[string]map[string]string{
	"ocean-2016/detail.txt": {"Point Pleasant Beach District 01": "582"},
	"results/clarity-long-names.txt": {
		"Lakeside Harbor Beach District 01": "300",
		"Lakeside Harbor Mail-In Ballot":    "0",
	},
}
