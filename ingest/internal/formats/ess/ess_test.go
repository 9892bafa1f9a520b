package ess_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	. "tallytrace/internal/lab/casetest"
	"tallytrace/internal/lab/corpus"
)

const (
	status = "SELECT format, status, records FROM files"
	unread = "SELECT line FROM problems WHERE kind = 'unread' ORDER BY line"

	systemHeader = "SYSTEM LOG LISTING\nNovember 5, 2024\nRUN DATE:12/02/24 09:00 AM ELECTION ID: 00110524\n" +
		"USER DATE TIME SYSTEM ACTION OR ERROR INFORMATION\n"
	anEvent = "5000001  200001  SUP   2018-11-06 07:04:11   0002900 Vote cast by voter - Visual\n"
)

func county(t *testing.T, name string) *Case {
	t.Helper()
	return Load(t, corpus.Path(t, "cases/counties/"+name))
}

func listing(t *testing.T, text string) *Case {
	t.Helper()
	return Load(t, Folder(t, "listing.txt", text))
}

func TestAWrappedSystemLog(t *testing.T) {
	t.Parallel()
	c := county(t, "wrapped-system-log.txt")
	c.Want(status, "ess-el68a ok 4")
	c.Want("SELECT election_id FROM logs", "24GEXAMP")
	c.Want("SELECT description FROM events WHERE ordinal = 3",
		"PRECINCT REPORT WAS PRINTED TO EL30.LST (WITH SELECTION BY PRECINCT)")
}

func TestEventsOf2018(t *testing.T) {
	t.Parallel()
	c := county(t, "events-2018.txt")
	c.Want(status, "ess-el152 ok 7")
	c.Want("SELECT count(*), min(time_local) FROM events WHERE meaning = 'ballot_cast'", "4 2018-11-06 07:04:11")
}

func TestEventsOf2006(t *testing.T) {
	t.Parallel()
	c := county(t, "events-2006.txt")
	c.Want(status, "ess-el152 ok 7")
	c.Want("SELECT meaning FROM events WHERE meaning_source = 'lexicon' ORDER BY ordinal",
		"cleared; polls_opened; zero_report; ballot_cast; ballot_cast; ballot_cancelled; polls_closed")
}

func TestCodesHaveTheirMeaningWhateverTheirText(t *testing.T) {
	t.Parallel()
	meanings := map[string]string{
		"02": "calibrated", "04": "NULL", "05": "login", "07": "login", "08": "clock_set", "14": "NULL",
		"16": "NULL", "36": "battery_low", "49": "error",
	}
	for _, n := range []int{0, 1, 2, 3, 5, 6, 8, 9, 11, 12, 15} {
		meanings[fmt.Sprintf("%07d", 2900+n)] = "ballot_cast"
	}
	var text strings.Builder
	for code := range meanings {
		fmt.Fprintf(&text, "5000001  200001  SUP   03/07/2006 08:00:00   %s Polls closed\n", code)
	}
	c := listing(t, text.String())
	for code, meaning := range meanings {
		c.Want("SELECT meaning FROM events WHERE event_id = '"+code+"'", meaning)
	}
	c.Want("SELECT event_id FROM events WHERE failed ORDER BY 1", "05; 07")
}

func TestImagesOf2018(t *testing.T) {
	t.Parallel()
	c := county(t, "images-2018.txt")
	c.Want(status, "ess-el155 ok 5")
	c.Want("SELECT unit_name, ballots FROM ballot_images ORDER BY 1", "Alder 3; Birch 2")
}

func TestAPageWithNoPrecinctIsNotThePreviousOnes(t *testing.T) {
	t.Parallel()
	page := "RUN DATE:11/09/18 09:00 AM   ELECTION ID: 99110618\n%s\nVOTR. B/I CANDIDATES RECEIVING A VOTE\n" +
		"5000001    1 *   10 Candidate A     GOVERNOR\n"
	c := listing(t, fmt.Sprintf(page, "PRECINCT 7 Alder")+fmt.Sprintf(page, ""))
	c.Want("SELECT unit_name, ballots FROM ballot_images ORDER BY 1", "Alder 1; NULL 1")
}

// wrap breaks lines at a width: at that very column, or at the last space before it.
func wrap(text string, width int, atSpaces bool) string {
	var b strings.Builder
	for line := range strings.Lines(strings.ReplaceAll(text, "\r", "")) {
		for line = strings.TrimRight(line, " \n"); len(line) > width && !strings.Contains(line, "\x1b"); {
			head, rest := line[:width], line[width:]
			if at := strings.LastIndex(line[:width+1], " "); atSpaces {
				head, rest = strings.TrimRight(line[:at], " "), strings.TrimLeft(line[at:], " ")
			}
			b.WriteString(head + "\n")
			line = rest
		}
		b.WriteString(line + "\n")
	}
	return b.String()
}

func TestRealListingsReadTheSameWhenWrapped(t *testing.T) {
	t.Parallel()
	const read = `SELECT (SELECT list(status) FROM files), (SELECT list(election_id) FROM logs),
		(SELECT md5(list((device_id, media_id, time_local, meaning, replace(description, ' ', ''))
			ORDER BY ordinal)::VARCHAR) FROM events),
		(SELECT list((unit_id, ballots, total, mode, equipment) ORDER BY ordinal) FROM tt_raw.tabulation),
		(SELECT list((unit_id, unit_name, device_id, ballots) ORDER BY line) FROM ballot_images),
		(SELECT md5(list((contest, choice, votes) ORDER BY contest, choice)::VARCHAR) FROM ballot_image_votes)`
	for _, name := range []string{
		"mccormick-2010/mccormick_20101102_68A", "richland-excerpts/el152.txt", "richland-excerpts/el155.txt",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			whole := Read(t, corpus.Path(t, "corpus/"+name))
			want := listing(t, whole).Text(read)
			copies := map[string]string{
				"cut at 72": wrap(whole, 72, false), "cut at 80": wrap(whole, 80, false),
				"cut at 115": wrap(whole, 115, false), "wrapped at 80": wrap(whole, 80, true),
			}
			if strings.HasSuffix(name, "68A") {
				copies["squeezed"] = wrap(regexp.MustCompile(" +").ReplaceAllString(whole, " "), 56, true)
			}
			for how, text := range copies {
				c := listing(t, text)
				if got := c.Text(read); got != want {
					t.Errorf("%s:\n got %s\nwant %s\n%s", how, got, want, c.Text("FROM problems LIMIT 4"))
				}
			}
		})
	}
}

func TestAnEntryWrapsAtAnySpace(t *testing.T) {
	t.Parallel()
	text, entries := systemHeader, 0
	for _, entry := range []string{
		"11-05 08:10 pm PRC 0001 DOWNLOADED FROM 650 (BALS=120 TOT=130)",
		"11-05 08:10 pm PEB votes retrieved for P0150001",
	} {
		for at, r := range entry {
			if r == ' ' {
				text += entry[:at] + "\n" + entry[at+1:] + "\n"
				entries++
			}
		}
	}
	c := listing(t, text)
	c.Want(status, fmt.Sprint("ess-el68a ok ", entries))
	c.Want("SELECT DISTINCT description FROM events ORDER BY 1",
		"PEB votes retrieved for P0150001; PRC 0001 DOWNLOADED FROM 650 (BALS=120 TOT=130)")
}

func TestDamageIsNotTakenForAWrapOrAFooter(t *testing.T) {
	t.Parallel()
	const entry = "11-05 08:10 pm PRC 0001 PACK RECEIVED VTR (BALS=1 TOT=1)\n"
	listing(t, systemHeader+entry+"DATABASE RESET\n"+entry+"(BALS=2 TOT=2)\n"+entry+"some words\n"+entry+
		"11-05 08:1\n"+entry+"\nPRC 0002 RESET\n").Want(unread, "6; 8; 10; 12; 15")
	listing(t, anEvent+"\nsome words\n"+anEvent+"\n0002900 Vote cast by voter\n").Want(unread, "3; 6")
}

func TestTwoClocksDoNotTurnMorningsIntoEvenings(t *testing.T) {
	t.Parallel()
	text := systemHeader
	for _, at := range []string{"10:54 am", "10:51 am", "10:51 am", "10:55 am", "09:41 pm", "09:39 am", "09:38 pm"} {
		text += "11-05 " + at + " STOP PROCESS PEBS\n"
	}
	listing(t, text).Want("SELECT hour(time_local) FROM events ORDER BY ordinal", "10; 10; 10; 10; 21; 21; 21")
}

func TestAFindingCountsUnreadLinesPastTheLimitOnProblems(t *testing.T) {
	t.Parallel()
	c := listing(t, anEvent+strings.Repeat("?\n", 2345)).Audit()
	c.Want("SELECT count, summary LIKE '2,345 places %' FROM findings WHERE rule = 'integrity.incomplete'", "2345 true")
}
