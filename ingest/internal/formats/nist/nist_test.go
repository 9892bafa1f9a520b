package nist

import (
	"fmt"
	"net"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/internal/lab/corpus"
	"tallytrace/internal/model/record"
)

func readFile(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func sample(t *testing.T, name string) string {
	return readFile(t, "testdata/"+name)
}

func formatOf(document string) format.Format {
	isDocs, isJSON := strings.Contains(document, "IdDescription"), strings.HasPrefix(strings.TrimSpace(document), "{")
	return Formats[map[bool]int{true: 1}[isDocs]+map[bool]int{true: 2}[isJSON]]
}

// isValid reads a document against our schemas, or against the one in a file.
func isValid(t *testing.T, f format.Format, document, xsd string) bool {
	in := formattest.Input(t, []byte(document))
	in.Settings.XSD = xsd
	result := formattest.ReadInput(f, in)
	return result.Err == nil && len(result.Problems) == 0
}

func TestEveryDialectKeepsEveryField(t *testing.T) {
	want := record.Event{
		Part:     1,
		Sequence: "1",
		Details:  "media=M1",
		Hash:     "aa",
		Time:     record.ParseISO("2024-11-05T06:50:00-05:00"),
		Kind: record.Kind{
			EventID:          "K310",
			Type:             "POLLS",
			Disposition:      "other",
			OtherDisposition: "ok",
			UserID:           "pat",
			Severity:         "info",
			Description:      "Polls opened & ready",
			MediaID:          "M1",
		},
	}
	early := strings.Replace(sample(t, "v1.xml"), "http://itl.nist.gov/ns/voting/1500-101/v1", earlyV1Namespace, 1)
	for document, lines := range map[string][2]int{sample(t, "v1.xml"): {6, 18}, early: {6, 18}, sample(t,
		"v1.json"): {6, 8}, sample(t, "draft.xml"): {5, 9}} {
		result := formattest.Read(t, formatOf(document), []byte(document))
		if want.Line, want.EndLine = lines[0], lines[1]; result.Err != nil || result.Problems != nil ||
			!reflect.DeepEqual(result.Events[0], want) {
			t.Errorf("got %+v, %v, %v\nwant %+v", result.Events[0], result.Problems, result.Err, want)
		}
		d, l := formattest.Rows[record.Device](result)[0], formattest.Rows[record.Log](result)[0]
		if got := fmt.Sprint(
			d.DeviceID,
			d.Manufacturer,
			d.Model,
			d.Type,
			d.OtherType,
			d.Version,
			d.Details,
			l.ElectionID,
			l.Details,
			l.Generated.Raw,
		); got != "K1042AcmeK2otherkiosk2.0At the caféGENA sample2024-11-06T09:00:00-05:00" {
			t.Errorf("the device and the log are %s", got)
		}
	}
}

// edits returns a document with each match of each pattern replaced, one at a time, in each of some ways.
func edits(document string, ways map[string][]string) []string {
	edited := []string{document}
	for pattern, replacements := range ways {
		re := regexp.MustCompile(pattern)
		for _, at := range re.FindAllStringSubmatchIndex(document, 40) {
			for _, replacement := range replacements {
				edited = append(
					edited,
					document[:at[0]]+string(re.ExpandString(nil, replacement, document, at))+document[at[1]:],
				)
			}
		}
	}
	return edited
}

var values = strings.Fields(
	`x success na bmd ballot-marking scan-precinct dre sha-512 2024-11-05 2024-02-30
	2024-11-05T24:00:00 2024-11-05T07:00:00.5Z
	2024-13-05T07:00:00Z 2024-11-05t07:00:00z 2024-11-05T7:00:00Z 2016-12-31T23:59:60Z
	2024-11-05T07:00:60Z 2024-11-05T07:00:00+24:00 2024-11-05T07:00:00,5Z`,
)

func withValues(before, after string, others ...string) []string {
	for _, v := range values {
		others = append(others, before+v+after)
	}
	return others
}

var xmlEdits = map[string][]string{
	`<(\w+)>[^<]*</\w+>`: withValues(
		"<$1>",
		"</$1>",
		"",
		"$0$0",
		"<$1/>",
		"<Extra/>$0",
		`<$1 extra="1"/>`,
		"<$1><b/></$1>",
		"text$0",
	),
	`(<\w+>[^<]*</\w+>)(\s*)(<\w+>[^<]*</\w+>)`:                     {"$3$2$1"},
	`\s([a-w]\w*)="[^"]*"`:                                          withValues(` $1="`, `"`, "", ` ${1}x="1"`),
	`(?s)<(\w*Event\w*Description)[ >].*?</\w*Event\w*Description>`: {"", "$0$0"},
}

func compareVerdicts(t *testing.T, documents []string, theirs func(string) bool) {
	t.Helper()
	valid, f := 0, formatOf(documents[0])
	for _, document := range documents {
		want := theirs(document)
		if want {
			valid++
		}
		if got := isValid(t, f, document, ""); got != want {
			t.Fatalf("valid is %t for us and %t for NIST:\n%s", got, want, document)
		}
	}
	if t.Logf("%d documents, %d valid", len(documents), valid); valid < 20 || len(documents)-valid < 20 {
		t.Errorf("only %d of %d documents are valid", valid, len(documents))
	}
}

// appendix writes out one of the 2016 draft's schemas, which its text gives in several blocks.
func appendix(t *testing.T, letter string) string {
	_, text, _ := strings.Cut(readFile(t, corpus.Path(t, "specs/nist-sp1500-101-draft-2016.md")), "## Appendix E—")
	if letter == "F" {
		_, text, _ = strings.Cut(text, "Appendix F—")
	}
	text, _, _ = strings.Cut(text[strings.Index(text, "<?xml"):], "</xsd:schema>")
	path := filepath.Join(t.TempDir(), letter+".xsd")
	if err := os.WriteFile(path, []byte(strings.ReplaceAll(text, "```", "")+"</xsd:schema>"), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestOurXSDsGiveNISTsVerdicts(t *testing.T) {
	official := func(name string) string { return corpus.Path(t, "specs/nist-official/"+name+".xsd") }
	drafts := []string{official("event-logging-2017-draft"), appendix(t, "E")}
	of2016 := regexp.MustCompile(` (sequence|hash)="\w+"`).ReplaceAllString(sample(t, "draft.xml"), "")
	for document, schemas := range map[string][]string{
		sample(t, "v1.xml"): {official("event-logging-v1")}, sample(t, "draft.xml"): drafts, of2016: drafts,
		readFile(t, corpus.Path(t, "corpus/nist/eel-documentation-gen-01.xml")): {official("event-logging-v1")},
		sample(t, "docs.xml"): {official("event-documentation-2017-draft"), appendix(t, "F")},
	} {
		for _, path := range schemas {
			if err := CheckXSD(path); err != nil {
				t.Fatal(err)
			}
		}
		compareVerdicts(t, edits(document, xmlEdits), func(edited string) bool {
			return isValid(t, Formats[0], edited, schemas[0]) || isValid(t, Formats[0], edited, schemas[len(schemas)-1])
		})
	}
}

func TestOurJSONChecksGiveNISTsVerdicts(t *testing.T) {
	compiler := jsonschema.NewCompiler()
	compiler.AssertFormat()
	schema, err := compiler.Compile(corpus.Path(t, "specs/nist-official/event-logging-v1.schema.json"))
	if err != nil {
		t.Fatal(err)
	}
	ways := map[string][]string{
		`"([@\w]+)": "[^"]*"`: withValues(
			`"$1": "`,
			`"`,
			`"$1": 1`,
			`"$1": null`,
			`"$1": ["x"]`,
			`"$1": {}`,
			`"${1}x": "x"`,
			`"$1": ""`,
		),
		`"[@\w]+": "[^"]*",`:   {""},
		`"(\w+)": \[`:          {`"$1": [1, `, `"$1": [{}, `},
		`"(\w+)": \[[^\[]*?\]`: {`"$1": []`, `"$1": "x"`, `"$1": null`},
	}
	for _, name := range []string{"v1.json", "docs.json"} {
		compareVerdicts(t, edits(sample(t, name), ways), func(edited string) bool {
			value, err := jsonschema.UnmarshalJSON(strings.NewReader(edited))
			return err == nil && schema.Validate(value) == nil
		})
	}
}

func TestViolationsHaveTheirLinesAndTheFileLoads(t *testing.T) {
	document := strings.NewReplacer("<Disposition>other", "<Disposition>maybe", "2024-11-06T09", "2024-13-06T09").
		Replace(sample(t, "v1.xml"))
	result := formattest.Read(t, Formats[0], []byte(document))
	if p := result.Problems; len(p) != 2 || p[0].Line != 9 || p[1].Line != 30 || len(result.Events) != 2 ||
		result.Err != nil {
		t.Errorf("got %v, %d events and %v", p, len(result.Events), result.Err)
	}
}

func TestACutFileSaysThatItsDeviceIsUnknown(t *testing.T) {
	document, _, _ := strings.Cut(sample(t, "v1.xml"), "<HashType>")
	result := formattest.Read(t, Formats[0], []byte(document))
	if said := fmt.Sprint(
		result.Problems,
		result.Err,
	); len(result.Events) != 2 || !strings.Contains(said, "unknown") ||
		!strings.Contains(said, "line 20: the file is cut short") {
		t.Errorf("got %d events and %s", len(result.Events), said)
	}
}

func TestXMLReachesNoFileOrNetworkAndExpandsNothing(t *testing.T) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	reached := make(chan bool)
	go func() {
		conn, err := listener.Accept()
		if err == nil {
			conn.Close()
		}
		reached <- err == nil
	}()
	url, secret := "http://"+listener.Addr().String()+"/x", filepath.Join(t.TempDir(), "secret")
	if err := os.WriteFile(secret, []byte("classified"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, doctype := range []string{`[<!ENTITY e SYSTEM "file://` + secret + `">]`, `[<!ENTITY a "classified">` +
		`<!ENTITY e "&a;&a;">]`,
		`[<!ENTITY % p SYSTEM "` + url + `">%p;]`, `SYSTEM "` + url + `"`} {
		document := "<!DOCTYPE ElectionEventLog " + doctype + ">" + strings.Replace(
			sample(t, "draft.xml"),
			"A sample",
			"&e;",
			1,
		)
		result := formattest.Read(t, Formats[0], []byte(document))
		if strings.Contains(fmt.Sprint(result.Rows), "classified") || result.Err == nil && result.Problems == nil {
			t.Errorf("%s gave %+v", doctype, result)
		}
	}
	xsd := filepath.Join(t.TempDir(), "own.xsd")
	if err := os.WriteFile(
		xsd,
		[]byte(`<schema xmlns="http://www.w3.org/2001/XMLSchema"><include schemaLocation="`+url+`"/></schema>`),
		0o600,
	); err != nil ||
		CheckXSD(xsd) == nil {
		t.Errorf("a schema that needs the network was accepted, or: %v", err)
	}
	if listener.Close(); <-reached {
		t.Error("the network was reached")
	}
}
