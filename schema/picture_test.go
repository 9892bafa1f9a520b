package schema

import (
	"flag"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var draw = flag.Bool("draw", false, "draw the layers in docs/architecture.md again")

// drawLayers returns a Mermaid diagram of the relations that many others read, and of those that give the answers. An
// arrow that a longer path implies is left out.
func drawLayers() string {
	const manyReaders = 7
	answers := []string{"tt_calc.comparisons", "tt_calc.count_trace", "tt_calc.devices", "contest_stakes"}
	readers, restsOn := map[string]int{}, map[string]map[string]bool{}
	for _, d := range definitions() {
		restsOn[d.name] = map[string]bool{}
		for _, name := range d.reads {
			readers[name]++
			restsOn[d.name][name] = true
			for earlier := range restsOn[name] {
				restsOn[d.name][earlier] = true
			}
		}
	}
	drawn := slices.DeleteFunc(slices.Clone(definitions()), func(d *definition) bool {
		return d.layer == 0 || readers[d.name] < manyReaders && !slices.Contains(answers, d.name)
	})
	short := func(d *definition) string { return strings.TrimPrefix(d.name, "tt_calc.") }
	var b strings.Builder
	b.WriteString("```mermaid\nflowchart LR\n")
	for i, layer := range layers {
		var names []string
		for _, d := range drawn {
			if d.layer == i+1 {
				names = append(names, short(d))
			}
		}
		fmt.Fprintf(&b, "  subgraph %s\n    %s\n  end\n", layer, strings.Join(names, "; "))
	}
	for _, to := range drawn {
		var sources []string
		for _, from := range drawn {
			isBetween := func(d *definition) bool { return restsOn[to.name][d.name] && restsOn[d.name][from.name] }
			if restsOn[to.name][from.name] && !slices.ContainsFunc(drawn, isBetween) {
				sources = append(sources, short(from))
			}
		}
		if sources != nil {
			fmt.Fprintf(&b, "  %s --> %s\n", strings.Join(sources, " & "), short(to))
		}
	}
	return b.String() + "```"
}

func TestThePictureOfTheLayersIsCurrent(t *testing.T) {
	const page = "../docs/architecture.md"
	was, err := os.ReadFile(page)
	if err != nil {
		t.Fatal(err)
	}
	want := regexp.MustCompile("(?s)```mermaid.*?```").ReplaceAllLiteralString(string(was), drawLayers())
	if *draw {
		err = os.WriteFile(page, []byte(want), 0o600)
	} else if !strings.Contains(string(was), drawLayers()) {
		t.Error("run `make docs`")
	}
	if err != nil {
		t.Error(err)
	}
}
