package libxml

import (
	"os"
	"slices"
	"strings"
	"testing"

	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/internal/lab/corpus"
	"tallytrace/internal/model/eel"
)

func TestNoPathLeaks(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes seconds")
	}
	schema, err := Compile(eel.XSD(eel.Namespace), eel.Namespace)
	sample, readErr := os.ReadFile(corpus.Sample(t, "v1.xml"))
	if err != nil || readErr != nil {
		t.Fatal(err, readErr)
	}
	valid := string(sample)
	documents := []string{
		valid,
		strings.Replace(valid, "Disposition>", "Wrong>", 2),
		valid[:len(valid)/2],
		"",
		"<a>&</a>",
		`<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>`,
		strings.Repeat("<a>", 100),
		`<a xmlns="relative"><b:c/></a>`,
	}
	round := func() {
		for i, document := range documents {
			for _, toTheEnd := range []bool{true, false} {
				s := Scan(
					formattest.Input(t, []byte(document)),
					func(_, _ string) []*Schema { return []*Schema{schema, schema} },
				)
				for s.Next() && toTheEnd {
				}
				s.Close()
			}
			if signed, err := ReadSigned([]byte(document), i%2 == 1); err == nil {
				signed.Find("a")
				signed.Canonical(signed.Root(), Node{}, Method{Mode: Exclusive, Prefixes: []string{"a"}})
				signed.Close()
			}
		}
	}
	for range 200 {
		round()
	}
	if heapInUse() == 0 {
		t.Skip("this C library does not say how much memory is in use")
	}
	// A leak shows in every batch. The freed blocks that each new thread holds on to show only in some.
	const rounds = 1000
	growths := make([]int, 6)
	for i := range growths {
		before := heapInUse()
		for range rounds {
			round()
		}
		growths[i] = heapInUse() - before
	}
	// One leaked parser, validator or buffer in each round would be many times this.
	if slices.Min(growths) > 64*rounds {
		t.Errorf("in batches of %d rounds, the C heap grew by %v bytes", rounds, growths)
	}
}
