package ingest

import (
	"bytes"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/ingest/internal/formats/logformat"
	"tallytrace/internal/lab/gemstrace"
	"tallytrace/internal/model/record"
)

// samplesByFormat returns our own sample of each format that has a reader.
func samplesByFormat(t testing.TB) map[string][][]byte {
	paths, _ := filepath.Glob("../testdata/samples/*") // the pattern is valid
	trace, err := gemstrace.FromScript([]byte("connect 192.0.2.11:1035\nstart 1\nballots 2\nping\nend\nclose"))
	if err != nil {
		t.Fatal(err)
	}
	samples := map[string][][]byte{"gems-pcap": {trace}, "gems-stream": {[]byte("\x06\x27\x4e\x02\x65\x00\x06\x00\x04\x00\x29\x65\x00\x01\x00\x06\x00\x02\x00\x01\x44\x00")}}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if f := builtIn().detect(formattest.Input(t, data).Head); f != nil {
			samples[f.Name] = append(samples[f.Name], data)
		}
	}
	return samples
}

func TestEveryFormatHasASample(t *testing.T) {
	samples := samplesByFormat(t)
	for _, name := range Formats() {
		if samples[name] == nil && name != "xlsx" {
			t.Errorf("testdata/samples has no %s", name)
		}
	}
}

func TestAFileCutAtAnyByteKeepsTheEventsBeforeTheCut(t *testing.T) {
	t.Parallel()
	for name, samples := range samplesByFormat(t) {
		f := *builtIn().named(name)
		for _, data := range samples {
			whole := formattest.Read(t, f, data)
			for cut := range len(data) {
				part := formattest.Read(t, f, data[:cut])
				before := 0
				for _, e := range whole.Events {
					if !f.Binary && max(e.Line, e.EndLine) <= bytes.Count(data[:cut], []byte("\n")) {
						before++
					}
				}
				if len(part.Events) < before || !reflect.DeepEqual(part.Events[:before:before], whole.Events[:before:before]) && before > 0 {
					t.Fatalf("%s cut at byte %d: the %d events before the cut became %+v", name, cut, before, part.Events)
				}
				hasEnd := strings.HasPrefix(name, "nist") || name == "dominion-xml"
				if hasEnd && cut < len(bytes.TrimSpace(data)) && part.Err == nil {
					t.Fatalf("%s cut at byte %d is taken for whole", name, cut)
				}
			}
		}
	}
}

func TestEveryLineIsARecordAKnownNonRecordOrAProblem(t *testing.T) {
	t.Parallel()
	samples := samplesByFormat(t)
	for _, name := range strings.Fields("ess-el152 ess-el68a ess-el68 ess-el155 ess-ds200 votingworks-log la-county gems-import clarity-detail turnout-csv") {
		lines := strings.SplitAfter(string(samples[name][0]), "\n")
		f := *builtIn().named(name)
		for at := len(lines) - 2; at < len(lines); at++ {
			damaged := strings.Join(slices.Insert(slices.Clone(lines), at, "?! stray, 12 text;\n"), "")
			result := formattest.Read(t, f, []byte(damaged))
			if !slices.ContainsFunc(result.Problems, func(p record.Problem) bool { return p.Line == at+1 }) {
				t.Errorf("%s: a stray line %d gave the problems %v", name, at+1, result.Problems)
			}
			if want := formattest.Read(t, f, samples[name][0]).Records; result.Records < want {
				t.Errorf("%s: a stray line %d left %d of %d records", name, at+1, result.Records, want)
			}
		}
	}
}

// fuzz checks that detection and some readers neither panic nor hang, and that events keep to their file.
func fuzz(f *testing.F, names ...string) {
	samples, formats := samplesByFormat(f), builtIn()
	for _, name := range names {
		for _, data := range samples[name] {
			f.Add(data)
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		formats.detect(formattest.Input(t, data).Head)
		for _, name := range names {
			in := formattest.Input(t, data)
			in.Settings.GEMS.BatchStartCard, in.Settings.GEMS.EnderCard = record.Some[uint16](gemstrace.BatchStartCard), record.Some[uint16](gemstrace.EnderCard)
			in.Peers = []*format.Input{formattest.Input(t, samples[name][0])}
			for _, e := range formattest.ReadInput(*formats.named(name), in).Events {
				if e.Line < 0 || e.Line > len(data)+len(samples[name][0]) {
					t.Errorf("%s put an event on line %d of %d bytes", name, e.Line, len(data))
				}
			}
		}
	})
}

func FuzzNISTXML(f *testing.F)     { fuzz(f, "nist-xml", "nist-doc-xml") }
func FuzzNISTJSON(f *testing.F)    { fuzz(f, "nist-json", "nist-doc-json") }
func FuzzNISTResults(f *testing.F) { fuzz(f, "nist-results-xml", "nist-results-json") }
func FuzzDominion(f *testing.F)    { fuzz(f, "dominion-xml") }
func FuzzListings(f *testing.F)    { fuzz(f, "ess-el152", "ess-el68a", "ess-el68", "ess-el155") }
func FuzzClarity(f *testing.F)     { fuzz(f, "clarity-detail") }
func FuzzLosAngeles(f *testing.F)  { fuzz(f, "la-county") }
func FuzzGEMSImport(f *testing.F)  { fuzz(f, "gems-import") }
func FuzzGEMSTrace(f *testing.F)   { fuzz(f, "gems-pcap", "gems-stream") }
func FuzzTables(f *testing.F)      { fuzz(f, "inventory", "turnout-csv", "openelections-csv", "events-csv") }

func FuzzLogFormat(f *testing.F) {
	samples := samplesByFormat(f)
	for _, name := range []string{"ess-ds200", "votingworks-log"} {
		description, err := os.ReadFile("internal/logformat/builtin/" + name + ".yaml")
		if err != nil {
			f.Fatal(err)
		}
		f.Add(description, samples[name][0])
	}
	f.Add([]byte("name: a\nfixed: {time: 1-8, device_id: 9-}\ntime: yyyyMMdd"), []byte("20241105K1\n"))
	f.Fuzz(func(t *testing.T, description, log []byte) {
		d, err := logformat.Parse(description)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "line ") {
				t.Errorf("the error has no line: %v", err)
			}
			return
		}
		d.Format().Detect(formattest.Input(t, log).Head)
		formattest.Read(t, d.Format(), log)
	})
}
