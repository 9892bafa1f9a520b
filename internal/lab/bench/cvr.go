package main

import (
	"bufio"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
)

const splitInPython = `import csv, sys
for row in csv.reader(open(sys.argv[1], newline="", encoding="utf-8")): pass`

// cvr audits a county's cast vote records, against the time that Python takes only to split them.
func (b *bench) cvr() error {
	header("Cast vote records")
	path := b.path("CVR_Export.csv")
	if err := writeDominionCSV(path, 500_000); err != nil {
		return err
	}
	yardstick, err := median(b.runs, nil, "python3", "-c", splitInPython, path)
	if err != nil {
		return err
	}
	c, err := b.audit(b.runs, path)
	if err == nil {
		row("Audit 500,000 records of Dominion CSV", c, c.seconds/yardstick.seconds, "× csv.reader", 1.5, 1024)
	}
	return err
}

// writeDominionCSV writes 50 contests of three choices, of which a card has 30. A batch has 100 cards, from five of
// the 400 precincts.
func writeDominionCSV(path string, records int) error {
	const contests, choices, lead = 50, 3, `"","","","","","","",""`
	f, err := os.Create(path)
	if err != nil {
		return err
	}
	w, random := bufio.NewWriter(f), rand.New(rand.NewPCG(1, 1))
	blanks := strings.Repeat(`,""`, contests*choices)
	fmt.Fprintf(w, "\"Simulated County\",\"5.17.17.1\",\"\",\"\",\"\",\"\",\"\",\"\"%s\r\n%s", blanks, lead)
	for i := range contests * choices {
		fmt.Fprintf(w, `,"Contest %d (Vote For=1)"`, i/choices)
	}
	fmt.Fprint(w, "\r\n", lead)
	for i := range contests * choices {
		fmt.Fprintf(w, `,"Candidate %d"`, i)
	}
	fmt.Fprint(w, "\r\n", `"CvrNumber","TabulatorNum","BatchId","RecordId","ImprintedId","CountingGroup",`,
		`"PrecinctPortion","BallotType"`, blanks, "\r\n")
	marks := []string{`,"1","0","0"`, `,"0","1","0"`, `,"0","0","1"`, `,"0","0","0"`}
	for i := range records {
		tabulator, batch, precinct := i/100%10+1, i/1000+1, (i/100*5+random.IntN(5))%400
		fmt.Fprintf(w, `="%d",="%d",="%d",="%d",="%[2]d-%[3]d-%[4]d","Mail","Precinct %[5]d","Type %[6]d"`,
			i+1, tabulator, batch, i%100+1, precinct, precinct%3)
		for contest := range contests {
			if contest < 20 || contest%3 == precinct%3 {
				fmt.Fprint(w, marks[random.IntN(len(marks))])
			} else {
				fmt.Fprint(w, `,"","",""`)
			}
		}
		fmt.Fprint(w, "\r\n")
	}
	return errors.Join(w.Flush(), f.Close())
}
