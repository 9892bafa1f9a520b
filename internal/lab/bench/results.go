package main

import (
	"bufio"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
)

// results loads a state's OpenElections file of a million rows. Its 100 counties reuse the names of their 250
// precincts, and each has five local contests beside the state's five.
func (b *bench) results() error {
	header("A state's results")
	path := b.path("20241105__zz__general__precinct.csv")
	f, err := os.Create(path)
	if err != nil {
		return err
	}
	offices := []string{
		"President", "Governor", "U.S. Senate", "Attorney General", "Secretary of State",
		"Sheriff", "Clerk", "Coroner", "Assessor", "Surveyor",
	}
	w, random := bufio.NewWriter(f), rand.New(rand.NewPCG(1, 1))
	fmt.Fprintln(w, "county,precinct,office,district,party,candidate,votes")
	for i := range 1_000_000 {
		county, precinct, office, choice := i/10_000, i/40%250, i/4%10, i%4
		candidate := i % 40
		if office >= 5 {
			candidate += 40 * county
		}
		fmt.Fprintf(w, "County %d,Precinct %d,%s,,%s,Candidate %d,%d\n", county, precinct, offices[office],
			[]string{"DEM", "REP", "LIB", "GRN"}[choice], candidate, random.IntN(400))
	}
	if err := errors.Join(w.Flush(), f.Close()); err != nil {
		return err
	}
	c, err := b.ingest(b.runs, path)
	if err == nil {
		row("Ingest a million rows of OpenElections CSV", c, c.seconds, "s", 5, 500)
	}
	return err
}
