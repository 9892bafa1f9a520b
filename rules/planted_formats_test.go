package rules_test

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"tallytrace/internal/lab/printout"
)

// logFormat writes logs as one kind of equipment would.
type logFormat struct {
	name       string
	isComputer bool
	// write returns a log's files, as names and contents in turn. Each name begins with the stem.
	write func(stem string, l *deviceLog) []string
	// id is what the case calls a device, if not its own id.
	id func(l *deviceLog) string
	// beside are files that the vendor supplies.
	beside []string
	// unreadable lists the rules whose fault breaks the layout of a line, so that integrity.incomplete reports it.
	unreadable []string
}

func (f logFormat) idOf(l *deviceLog) string {
	if f.id != nil && f.isComputer == (l.kind == "ems") {
		return f.id(l)
	}
	return l.id
}

func afterFile(l *deviceLog) string { return l.serial }

func called(id string) func(*deviceLog) string { return func(*deviceLog) string { return id } }

func hartID(l *deviceLog) string { return "verity-count-" + l.election + "-D" + l.id }

var logFormats = []logFormat{
	{name: "dominion-ice", write: writeEvolution},
	{name: "dominion-icx", write: writeICX, id: afterFile},
	{name: "ess-ds200", write: writeDS200},
	{name: "ess-el152", write: writeEL152, unreadable: []string{"vvsg.event-id"}},
	{name: "events-csv", write: writeTable("K2")},
	{name: "knowink-pollpad", write: writePollPad, id: afterFile},
	{name: "nist-json", write: writeNISTJSON, beside: nistDocumentation()},
	{name: "nist-xml", write: writeNISTXML, beside: nistDocumentation()},
	{name: "tse-urna", write: writeUrna, id: func(l *deviceLog) string { return "0-0-" + l.id }},
	{name: "votingworks-log", write: writeVotingWorks},
	{name: "vsap-bmd", write: writeVSAP, id: afterFile},

	{
		name:       "electionware-audit",
		isComputer: true,
		write:      writeElectionware,
		id:         called("electionware-example-2024-11-05"),
	},
	{name: "ess-el68a", isComputer: true, write: writeEL68A, id: called("unity-erm")},
	{name: "events-csv", isComputer: true, write: writeTable("K2")},
	{name: "hart-audit", isComputer: true, write: writeHart, id: hartID},
	{name: "votingworks-log", isComputer: true, write: writeVotingWorks},
}

// wording gives a format's words for each act. A name in braces stands for that field of the event.
type wording map[act]string

// each calls say for the events that there are words for.
func (w wording) each(l *deviceLog, say func(e event, words string)) {
	for _, e := range l.events {
		if words, ok := w[e.act]; ok {
			say(e, strings.NewReplacer("{text}", cmp.Or(e.text, "Idle"), "{ballots}", fmt.Sprint(e.ballots),
				"{total}", fmt.Sprint(e.total), "{unit}", e.unit, "{media}", e.media, "{batch}", e.batch,
				"{task}", e.task, "{target}", e.target).Replace(words))
		}
	}
}

func (w wording) lines(l *deviceLog, line func(e event, words string) string) string {
	var b strings.Builder
	w.each(l, func(e event, words string) { b.WriteString(line(e, words) + "\n") })
	return b.String()
}

func writeEvolution(stem string, l *deviceLog) []string {
	machine := ""
	content := wording{
		"startup":      "[Init] Starting the event loop",
		"shutdown":     "[System] The actual shutdown will start",
		"clock_set":    "[System] System time changed",
		failedLogin:    "[Login] Wrong credentials entered",
		"zero_report":  "[Report Generator] Generating zero tape report",
		"error":        "[CF Monitor] CF1 removed",
		"polls_opened": "[Unit State] Unit state changed to Opened",
		"ballot_cast":  "[Voting] Ballot successfully cast",
		"polls_closed": "[Unit State] Unit state changed to Closed",
		counter:        "[Counters] Number of ballots cast: {ballots}",
		"cleared":      "[Unit State] Unit state changed to Initial",
		"power_lost":   "[Power Monitor] External power plugged out",
		setting:        `[Verification] Machine parameter Id: "1" Info: "Overvotes" Value: "{text}"`,
		remark:         "[Menu] Entering the menu {text}",
		strange:        "[Case] {text}",
		uncoded:        "{text}",
	}.lines(l, func(e event, words string) string {
		said := []string{words}
		if machine != l.writer(e) {
			machine = l.writer(e)
			said = []string{
				"[Init] Logging service initialized", "[Init] starting GApplication v " + l.version,
				"[Init] The machine serial number: M" + machine,
				"[Verification] Tabulator Attribute Name: Id Value: " + l.id,
				"[Verification] Election Event Attribute Name: name Value: General " + l.election, words,
			}
		}
		start := e.stamp("02 Jan 2006 15:04:05") + " [Main] INFO : "
		return start + strings.Join(said, "\n"+start)
	})
	digest := sha256.Sum256([]byte(content))
	if l.isAltered {
		digest[0]++
	}
	return []string{stem + ".txt", content, stem + ".sha", fmt.Sprintf("%x\n", digest)}
}

func writeICX(stem string, l *deviceLog) []string {
	return []string{stem + ".log", wording{
		"startup": "Audit Log file is saved.", "ballot_cast": "Ballot cast successfully.",
		remark: "{text}", strange: "{text}", uncoded: "{text}",
	}.lines(l, func(e event, words string) string { return e.stamp(time.DateTime) + " - " + words })}
}

func writeDS200(stem string, l *deviceLog) []string {
	return []string{stem + ".log", wording{
		"polls_opened": "1004056,I,Entering voting mode", "ballot_cast": "1004022,I,Voting session complete",
		"polls_closed": "6004041,I,Close process complete", "shutdown": "1004016,I,Shutdown initiated",
		"error": "3013003,E,Ballot Jam.", remark: "1004111,I,{text}", strange: "9999999,I,{text}", uncoded: ",,{text}",
	}.lines(l, func(e event, words string) string {
		code, rest, _ := strings.Cut(words, ",")
		return strings.Join([]string{code, e.stamp("01/02/2006,15:04:05"), "", l.writer(e), rest}, ",")
	})}
}

func writeEL152(stem string, l *deviceLog) []string {
	header := fmt.Sprintf(
		"RUN DATE:%s        ELECTION ID: %s\n\nVotronic  PEB#   Type    Date       Time     Event\n\n",
		l.exported.Format("01/02/06 03:04 PM"),
		l.election,
	)
	return []string{stem + ".txt", header + wording{
		"clock_set": "0001656 Set terminal date and/or time", failedLogin: "0000303 Password refused",
		"zero_report": "0002010 Zero tape", "polls_opened": "0001672 Terminal Opened", "error": "0000710 Bad block",
		"polls_closed": "0001673 Terminal Closed", "ballot_cast": "0001510 Vote cast by voter",
		"ballot_cancelled": "0001513 Vote cancelled", "cleared": "0001607 Clear-n-test", "shutdown": "0001633 Shutdown",
		"calibration_warning": "0001651 Screen warning", remark: "0000300 {text}", strange: "0009999 {text}",
		uncoded: "        {text}",
	}.lines(l, func(e event, words string) string {
		return fmt.Sprintf("%-9s%-8sSUP   %s   %s", l.id, cmp.Or(e.media, "0"), e.stamp("01/02/2006 15:04:05"), words)
	})}
}

func writeUrna(stem string, l *deviceLog) []string {
	var header strings.Builder
	line := func(e event, words string) string {
		program := "VOTA"
		if e.act == uncoded {
			program = ""
		}
		return fmt.Sprintf("%s\tINFO\t67305985\t%s\t%s\t%s", e.stamp("02/01/2006 15:04:05"), program, words, e.hash)
	}
	for i, words := range []string{"Município: 0", "Zona Eleitoral: 0", "Seção Eleitoral: " + l.id} {
		header.WriteString(line(event{at: l.events[0].at, hash: fmt.Sprintf("%016d", i)}, words) + "\n")
	}
	return []string{stem + "/logd.dat", header.String() + wording{
		"startup": "Urna ligada em 05/11/2024", "zero_report": "Imprimindo relatório [ZERÉSIMA]",
		"polls_opened": "Urna pronta para receber votos", "ballot_cast": "O voto do eleitor foi computado",
		"polls_closed": "Início do Encerramento", "shutdown": "Desligando a urna",
		remark: "{text}", strange: "{text}", uncoded: "{text}",
	}.lines(l, line)}
}

func writeVotingWorks(stem string, l *deviceLog) []string {
	return []string{stem + "/machine_" + l.id + "/vx-logs.log", wording{
		"startup":          "machine-boot-complete",
		"shutdown":         "machine-shutdown-complete",
		"login":            "auth-login",
		failedLogin:        "auth-login",
		"polls_opened":     "polls-opened",
		"polls_closed":     "polls-closed",
		"ballot_cast":      "vote-cast",
		"ballot_cancelled": "ballot-invalidated",
		"cleared":          "clear-ballot-data-complete",
		"resource_request": "sudo-action",
		"error":            "unknown-error",
		"manual_change":    "manual-tally-data-edited",
		"results_received": "import-cast-vote-records-complete",
		"results_reset":    "clear-imported-cast-vote-records-complete",
		remark:             "info",
		strange:            "door-ajar",
		uncoded:            "",
	}.lines(l, func(e event, id string) string {
		kind := "user-action"
		if e.act == uncoded {
			kind = ""
		}
		return fmt.Sprintf(`{"timeLogWritten":%q,"host":"VotingWorks","eventId":%q,"eventType":%q,"user":%q,`+
			`"message":%q,"disposition":%q}`, e.stamp(time.RFC3339), id, kind, e.user, e.text, e.outcome)
	})}
}

func writeVSAP(stem string, l *deviceLog) []string {
	return []string{stem + ".log", wording{
		"startup": "screen diagnostics Successful", "ballot_cast": "Casted ballot successful",
		remark: "{text}", strange: "{text}", uncoded: "{text}",
	}.lines(l, func(e event, words string) string {
		source := "Logger.js-Line-1"
		if e.at = e.at.UTC(); e.act == uncoded {
			source = ""
		}
		return fmt.Sprintf("1|%s|2|%s|%s|info|%s", e.stamp(time.RFC3339), source, e.user, words)
	})}
}

func writePollPad(stem string, l *deviceLog) []string {
	return []string{stem + ".txt", wording{
		"check_in": "CHECK IN VOTER | done",
		remark:     "NAVIGATION | {text}",
		strange:    "DOOR | {text}",
		uncoded:    "| {text}",
	}.lines(l, func(e event, words string) string { return e.stamp("Jan 2, 2006 at 3:04:05 PM") + " | " + words })}
}

func writeTable(model string) func(string, *deviceLog) []string {
	return func(stem string, l *deviceLog) []string {
		var b strings.Builder
		b.WriteString("device_id,time,meaning,description,sequence,disposition,user_id,media_id,hash,model,version," +
			"device_type,election_id,unit_id,batch,target_device,ballots,total,mode\n")
		for _, e := range l.events {
			meaning, figures := e.act, ",,"
			switch e.act {
			case failedLogin:
				meaning = "login"
			case uncoded:
				meaning = ""
			case "results_received", "media_written":
				figures = fmt.Sprintf("%d,%d,added", e.ballots, e.total)
			default:
			}
			b.WriteString(strings.Join([]string{
				l.id,
				e.stamp(time.RFC3339),
				string(meaning),
				e.text,
				fmt.Sprint(e.sequence),
				e.outcome,
				e.user,
				e.media,
				e.hash,
				model,
				l.version,
				l.kind,
				l.election,
				e.unit,
				e.batch,
				e.target,
				figures,
			}, ",") + "\n")
		}
		return []string{stem + ".csv", b.String()}
	}
}

// documented is what a vendor's file says of each code, from which a NIST log's meanings are inferred.
var documented = wording{
	"startup": "System startup", "shutdown": "System shutdown", "login": "User login", failedLogin: "Login failed",
	"clock_set": "Clock set", "zero_report": "Zero report printed", "polls_opened": "Polls opened",
	"polls_closed": "Polls closed", "ballot_cast": "Ballot cast", "ballot_cancelled": "Ballot cancelled",
	"cleared": "Totals cleared", "power_lost": "AC power lost", "error": "Paper jam",
	"calibration_warning": "Screen out of calibration", "resource_request": "Resource access requested",
	remark: "Status note",
}

func nistDocumentation() []string {
	var b strings.Builder
	for _, a := range slices.Sorted(maps.Keys(documented)) {
		fmt.Fprintf(
			&b,
			"<ElectionEventIdDescription id=%q><Description>%s</Description></ElectionEventIdDescription>\n",
			nistCode(a),
			documented[a],
		)
	}
	return []string{"documentation.xml", `<ElectionEventLogDocumentation deviceManufacturer="Acme" deviceModel="K2"
xmlns="NIST_V1_election_event_logging_documentation.xsd" generatedDate="2024-01-01">` + b.String() +
		`<ElectionEventTypeDescription type="T"><Description>General</Description></ElectionEventTypeDescription>
</ElectionEventLogDocumentation>`}
}

func nistCode(a act) string {
	return fmt.Sprint("E", 100+slices.Index(slices.Sorted(maps.Keys(documented)), a))
}

// nistDevices writes a Device for each machine's turn, from the layouts of a device and of an event.
func nistDevices(l *deviceLog, deviceLayout, eventLayout, separator string) string {
	var devices, events []string
	said := slices.DeleteFunc(slices.Clone(l.events), func(e event) bool {
		return documented[e.act] == "" && e.act != strange && e.act != uncoded
	})
	for i, e := range said {
		code, kind, details := nistCode(e.act), "T", ""
		if e.act == uncoded {
			code, kind = "", ""
		} else if e.media != "" {
			details = "media=" + e.media
		}
		skipped := slices.Index(l.events, e) - i
		events = append(events, fmt.Sprintf(eventLayout, e.text, details, e.outcome, e.hash, code, e.sequence-skipped,
			e.stamp(time.RFC3339), kind, e.user))
		if i == len(said)-1 || said[i+1].spare != e.spare {
			devices = append(devices,
				fmt.Sprintf(deviceLayout, strings.Join(events, separator), l.writer(e), l.kind, l.version))
			events = nil
		}
	}
	return strings.Join(devices, separator)
}

func writeNISTXML(stem string, l *deviceLog) []string {
	signature := ""
	if l.isAltered {
		signature = `<Signature xmlns="http://www.w3.org/2000/09/xmldsig#"><SignedInfo><Reference URI="">
<DigestMethod Algorithm="http://www.w3.org/2001/04/xmlenc#sha256"/><DigestValue>AAAA</DigestValue></Reference>
</SignedInfo><SignatureValue>AAAA</SignatureValue></Signature>`
	}
	return []string{stem + ".xml", fmt.Sprintf(`<ElectionEventLog xmlns="http://itl.nist.gov/ns/voting/1500-101/v1">
%s<ElectionId>%s</ElectionId><GeneratedTime>%s</GeneratedTime>%s</ElectionEventLog>`, nistDevices(l,
		"<Device>%s<Id>%s</Id><Manufacturer>Acme</Manufacturer><Model>K2</Model><Type>%s</Type><Version>%s</Version>"+
			"</Device>",
		"<Event><Description>%s</Description><Details>%s</Details><Disposition>%s</Disposition><Hash>%s</Hash>"+
			"<Id>%s</Id><Sequence>%d</Sequence><TimeStamp>%s</TimeStamp><Type>%s</Type><UserId>%s</UserId></Event>",
		"\n"), l.election, l.exported.Format(time.RFC3339), signature)}
}

func writeNISTJSON(stem string, l *deviceLog) []string {
	return []string{stem + ".json", fmt.Sprintf(
		`{"@type": "EventLogging.ElectionEventLog", "Device": [%s], "ElectionId": %q, "GeneratedTime": %q}`,
		nistDevices(l,
			`{"@type": "EventLogging.Device", "Event": [%s], "Id": %q, "Manufacturer": "Acme", "Model": "K2", `+
				`"Type": %q, "Version": %q}`,
			`{"@type": "EventLogging.Event", "Description": %q, "Details": %q, "Disposition": %q, "Hash": %q, `+
				`"Id": %q, "Sequence": "%d", "TimeStamp": %q, "Type": %q, "UserId": %q}`,
			",\n"), l.election, l.exported.Format(time.RFC3339))}
}

func writeEL68A(stem string, l *deviceLog) []string {
	header := fmt.Sprintf("SYSTEM LOG LISTING\n%50sNovember 5, 2024\nRUN DATE:%s          ELECTION ID: %s\n"+
		"USER DATE   TIME     SYSTEM ACTION OR ERROR INFORMATION\n",
		"", l.exported.Format("01/02/06 03:04 PM"), l.election)
	return []string{stem + ".txt", header + wording{
		"results_received": "PEB votes retrieved for P0{media}|" +
			"PRC {unit} PACK RECEIVED VTR  (BALS={ballots}  TOT={total})",
		"results_reset":        "DATABASE RESET",
		"batch_deleted":        "PRC {unit} RESET",
		"manual_change":        "PRC {unit} MANUAL ENTRY",
		"audit_data_collected": "Audit Data collected for V{target}",
		remark:                 "{text}",
		strange:                "{text}",
		uncoded:                "{text}",
	}.lines(l, func(e event, words string) string {
		start := "    " + e.stamp("01-02  03:04 pm") + "  "
		return start + strings.ReplaceAll(words, "|", "\n"+start)
	})}
}

// printed gives a report the faults that its entries cannot hold, and its election and version.
func printed(stem string, l *deviceLog, pages []printout.Page) []string {
	edits := strings.NewReplacer(":59:59", ":99:59", ":00Z", ":00", "2.7.5", l.version, "D0000000001", "D"+l.id)
	for _, page := range pages {
		for i, piece := range page {
			if page[i].Text = edits.Replace(piece.Text); piece.Text == "7" && piece.Y == 112 {
				page[i].Text = l.election
			}
		}
	}
	return []string{stem + ".pdf", string(printout.Style{}.Print(pages))}
}

func writeElectionware(stem string, l *deviceLog) []string {
	var entries []printout.Entry
	const batch = " Batch {batch} - {media} ID {media} Number of Ballots {ballots}"
	wording{
		"login":            "User logged in.",
		"results_received": "Committing new" + batch,
		"batch_deleted":    "Committing Machine Deleted" + batch,
		"results_reset":    "Results successfully cleared",
		"results_output":   "Summary Results was printed successfully",
		remark:             "{text}",
		strange:            "{text}",
		uncoded:            "{text}",
	}.each(l, func(e event, words string) {
		module := "Reporting"
		if e.act == uncoded {
			module = ""
		}
		entries = append(entries, printout.Entry{Time: e.at, User: e.user, Kind: module, Text: words})
	})
	return printed(stem, l, printout.Style{}.Electionware(entries, l.exported))
}

func writeHart(stem string, l *deviceLog) []string {
	var entries []printout.Entry
	task := ""
	wording{
		"results_received": "vDrive read|Polling Place- '{batch}', Ballot count = {ballots}, " +
			"State- Read, vDrive ID- {media}",
		"results_reset":  "Task deleted|Task: '{task}'",
		"results_output": "Print|'Cumulative Results'",
		"manual_change":  "Manual vote record|Precinct {unit}",
		remark:           "Note|{text}",
		strange:          "Door|{text}",
		uncoded:          "|{text}",
	}.each(l, func(e event, words string) {
		if e.task != "" && e.task != task {
			task = e.task
			entries = append(entries, printout.Entry{
				Time: e.at.Add(-2 * time.Second), User: e.user, Kind: "Task opened", Text: "Task: '" + task + "'",
			})
		}
		if e.zoneless {
			e.at = e.at.Add(-6 * time.Hour).UTC()
		}
		kind, text, _ := strings.Cut(words, "|")
		entries = append(entries, printout.Entry{Time: e.at, User: e.user, Kind: kind, Text: text})
	})
	return printed(stem, l, printout.Style{}.Hart(entries, l.exported))
}
