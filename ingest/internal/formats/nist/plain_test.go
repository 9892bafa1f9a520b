package nist

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/internal/model/eel"
)

const plainDocs = `<ElectionEventLogDocumentation xmlns="` + eel.Namespace + `">
<DeviceManufacturer>Acme</DeviceManufacturer><DeviceModel>K2</DeviceModel>
<EventIdDescription><Description>Polls opened</Description><Id>K310</Id></EventIdDescription>
<EventIdDescription><Description>Ballot cast</Description><Id>K400</Id></EventIdDescription>
<EventTypeDescription><Description>Polls</Description><Type>POLLS</Type></EventTypeDescription>
<GeneratedDate>2024-01-01</GeneratedDate></ElectionEventLogDocumentation>`

// pair is a plain reader, the full one that it must agree with, and a document that both read.
type pair struct {
	plain  plainReader
	full   reader
	sample []byte
}

func pairs(t testing.TB) []pair {
	withFacts := func(name string) []byte { // they give a row that cites its event's ordinal
		return bytes.Replace(formattest.File(t, name), []byte("media=M1"), []byte("[tallytrace unit=7]"), 1)
	}
	return []pair{
		{readPlainXML, readAnyXML, withFacts("v1.xml")},
		{readPlainXML, readAnyXML, []byte(plainDocs)},
		{readPlainJSON(eel.Log), readAnyJSON(eel.Log), withFacts("v1.json")},
		{readPlainJSON(eel.Documentation), readAnyJSON(eel.Documentation), formattest.File(t, "docs.json")},
	}
}

// agree fails unless a document gives the same rows, problems and error with and without the plain reader. It reports
// whether the document was plain.
func (p pair) agree(t testing.TB, data []byte) (isPlain bool) {
	t.Helper()
	watched := func(in *format.Input, out format.Sink) bool {
		isPlain = p.plain(in, out)
		return isPlain
	}
	first, second := formattest.Input(t, data), formattest.Input(t, data)
	got := formattest.ReadInput(format.Format{Read: plainOr(watched, p.full)}, first)
	want := formattest.ReadInput(format.Format{Read: p.full}, second)
	if !got.Equal(want) || !reflect.DeepEqual(got.Problems, want.Problems) ||
		fmt.Sprint(got.Err) != fmt.Sprint(want.Err) || first.LegacyLine() != second.LegacyLine() {
		t.Fatalf("the readers differ on %.3000q:\n got %.3000s\nwant %.3000s", data, fmt.Sprint(got), fmt.Sprint(want))
	}
	return isPlain
}

var (
	oddText = append(strings.Fields(`& &amp; &lt; &gt; &quot; &apos; &#34; &#39; &#x9; &#xA; &#xD; &#0; &nbsp; &amp ;
		< > ]]> ]] <!--x--> <![CDATA[x]]> <?p?> <Id>1</Id> <Details/> <Event> </Event> </Device> <Device/> a="b" x: /
		" ' \ \n \" \u00e9 \ud800 \ud83d\ude00 \u0000 \x , : { } [ ] [] {} null 1 "Id":"1", "Event":[], "@type":"x",
		é 0 9 - . Z`),
		" ", "\t", "\n", "\r", "\r\n", "\f", "\x00", "\x01", "\x7f", "\x85", "\xe9", "\u0085", "\u2028", "\ufeff",
		"\ufffe", "\uffff", "\U0010ffff", "\xed\xa0\x80",
		strings.Repeat(" ", longestPlain), strings.Repeat("x", longestPlain))
	token = regexp.MustCompile(`<\w+>[^<]*</\w+>|"[@\w]+": "[^"]*",?|<[^>]*>|[{}\[\],]`)
)

func edit(random *rand.Rand, data []byte) []byte {
	at := random.IntN(len(data) + 1)
	tokens := token.FindAllIndex(data, -1)
	if len(tokens) == 0 {
		return data
	}
	one, other := tokens[random.IntN(len(tokens))], tokens[random.IntN(len(tokens))]
	odd := []byte(oddText[random.IntN(len(oddText))])
	switch random.IntN(8) {
	case 0:
		return data[:at]
	case 1:
		return slices.Concat(data[:at], data[min(at+1, len(data)):])
	case 2:
		return slices.Concat(data[:one[0]], data[one[1]:])
	case 3:
		return slices.Concat(data[:one[1]], data[other[0]:other[1]], data[one[1]:])
	case 4:
		return slices.Concat(data[:one[1]], odd, data[one[1]:])
	case 5: // at the end of a value
		at = one[0] + max(0, bytes.LastIndexAny(data[one[0]:one[1]], `<"`))
	}
	return slices.Concat(data[:at], odd, data[at:])
}

func TestPlainReadersAgreeWithFullOnes(t *testing.T) {
	const trials = 2500
	for i, p := range pairs(t) {
		if !p.agree(t, p.sample) {
			t.Errorf("sample %d is not plain", i)
		}
		random, plain := rand.New(rand.NewPCG(1, uint64(i))), 0
		for range trials {
			data := edit(random, p.sample)
			for random.IntN(4) == 0 {
				data = edit(random, data)
			}
			if p.agree(t, data) {
				plain++
			}
		}
		if plain < trials/20 || plain > trials/2 {
			t.Errorf("sample %d: %d of %d edits were plain, so one side is hardly tested", i, plain, trials)
		}
	}
}

func TestPlainReadersAgreeOnTimes(t *testing.T) {
	times := strings.Fields(`2024-02-29T23:59:59Z 2023-02-29T00:00:00Z 1900-02-29T00:00:00Z 2024-04-31T00:00:00Z
		0000-01-01T00:00:00Z 0001-01-01T00:00:00Z 2024-12-31T23:59:60Z 2024-11-05T24:00:00Z 2024-11-05T08:00:00
		2024-11-05T08:00:59.999999999+13:59 2024-11-05T08:00:59.99999999999999999999Z 2024-11-05T08:00:00.Z
		2024-11-05T08:00:00.5 2024-11-05T08:00:00+14:00 2024-11-05T08:00:00-14:01 2024-11-05t08:00:00z`)
	const usual = "2024-11-05T08:00:00-05:00"
	for i := range usual {
		for _, c := range "0123456789-+:. " {
			times = append(times, usual[:i]+string(c)+usual[i+1:])
		}
	}
	for _, p := range pairs(t) {
		for _, stamp := range times {
			p.agree(t, []byte(strings.NewReplacer(usual, stamp, "2024-01-01", stamp[:10]).Replace(string(p.sample))))
		}
	}
}

func TestDoubtLateInALongFileRepeatsNoRow(t *testing.T) {
	const events = relayedSize / 140 // each is longer than that
	for _, p := range pairs(t) {
		p.plain = relayed(p.plain)
		line := regexp.MustCompile(`.*K400.*POLLS.*\n`).Find(p.sample)
		if line == nil {
			continue
		}
		again := line
		if p.sample[0] == '{' {
			again = slices.Concat(line, []byte(","))
		}
		long := func(last string) []byte {
			changed := bytes.Replace(line, []byte("success"), []byte(last), 1)
			return bytes.Replace(p.sample, line, slices.Concat(bytes.Repeat(again, events), changed), 1)
		}
		if len(long("failure")) < relayedSize {
			t.Fatal("the file is too short to be relayed")
		}
		if !p.agree(t, long("failure")) || p.agree(t, long("maybe")) {
			t.Error("only the valid file is plain")
		}
	}
}

func TestAnotherEncodingIsNotPlain(t *testing.T) {
	p := pairs(t)[0]
	if p.agree(t, []byte(strings.NewReplacer("UTF-8", "ISO-8859-2", "é", "\xe8").Replace(string(p.sample)))) {
		t.Error("it was read as plain")
	}
}

func FuzzPlain(f *testing.F) {
	all := pairs(f)
	for i, p := range all {
		f.Add(uint8(i), p.sample)
	}
	f.Fuzz(func(t *testing.T, i uint8, data []byte) { all[int(i)%len(all)].agree(t, data) })
}
