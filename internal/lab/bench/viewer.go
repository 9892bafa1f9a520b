package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"time"
)

// viewer asks for each kind of page of a case of six million events, from 5,000 devices with faults.
func (b *bench) viewer() error {
	o := million
	o.Devices, o.Ballots, o.Clean = 5000, 1150, false
	events, err := b.county(o)
	if err != nil {
		return err
	}
	header(fmt.Sprintf("The viewer, on %.0f events", events))
	_ = os.Remove(b.path("case.duckdb")) // there may be none
	if _, err := b.audit(1, b.path("county"), "--db", b.path("case.duckdb")); err != nil {
		return err
	}
	cmd := exec.Command(b.program, "view", "--no-open", "--db", b.path("case.duckdb"))
	reader, writer := io.Pipe()
	cmd.Stdout = writer
	times, failure := map[string]float64{}, make(chan error, 1)
	go func(began time.Time) {
		home, err := bufio.NewReader(reader).ReadString('\n')
		if times["Start"] = time.Since(began).Seconds(); err == nil {
			err = errors.Join(b.visit(strings.TrimSpace(home), times), cmd.Process.Signal(os.Interrupt))
		}
		failure <- err
	}(time.Now())
	peak, err := runForPeak(cmd)
	if err = errors.Join(err, writer.Close(), <-failure); err != nil {
		return err
	}
	fmt.Printf("%-52s %8.2f\n", "Start", times["Start"])
	for _, p := range viewerPages {
		row(p.name, cost{times[p.name], peak >> 20}, times[p.name], "s", p.target, 1024)
	}
	return nil
}

// viewerPages are addresses. One that ends in "=" takes the first such link of the page before it.
var viewerPages = []struct {
	name, address string
	target        float64
}{
	{"The overview", "", 0.5}, {"A device", "device?id=", 0.5}, {"A precinct", "precinct?id=", 0.5},
	{"The findings", "findings", 0.5}, {"A finding", "finding?id=", 0.5}, {"A line of a file", "file?line=", 0.5},
	{"All events", "events", 0.5}, {"One minute of all devices", "events?from=12:00&to=12:01", 0.5},
	{"All casts", "events?meaning=ballot_cast", 0.5}, {"One template", "events?template=", 0.5},
	{"A search for rare text", "events?q=battery", 2}, {"A search for common text", "events?q=a", 2},
	{"The precincts", "precincts", 0.5}, {"The files", "files", 0.5}, {"A query", "sql?q=FROM+findings", 0.5},
}

func (b *bench) visit(home string, times map[string]float64) (err error) {
	var body []byte
	for _, p := range viewerPages {
		address := p.address
		if strings.HasSuffix(address, "=") {
			address = strings.NewReplacer("&amp;", "&", "&#43;", "+").Replace(
				string(regexp.MustCompile(regexp.QuoteMeta(address) + `[^"]*`).Find(body)))
		}
		var took []float64
		for range b.runs {
			began := time.Now()
			if body, err = fetch(home + address); err != nil || address == "" && p.address != "" {
				return errors.Join(fmt.Errorf("%s could not be reached", p.name), err)
			}
			took = append(took, time.Since(began).Seconds())
		}
		slices.Sort(took)
		times[p.name] = took[len(took)/2]
	}
	return nil
}

func fetch(address string) ([]byte, error) {
	request, err := http.NewRequestWithContext(context.Background(), http.MethodGet, address, nil)
	if err != nil {
		return nil, err
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return nil, errors.New(response.Status)
	}
	return io.ReadAll(response.Body)
}
