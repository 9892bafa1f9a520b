package main

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// shape is a kind of input on which a careless query takes quadratic time.
type shape struct {
	name  string
	n     int
	files func(n int) map[string]string
}

func secondOfDay(second int) time.Time { return time.Date(2024, 11, 5, 7, 0, second, 0, time.UTC) }

// table returns one file of events. Each gives its second of the day, and its other cells.
func table(columns string, rows int, event func(i int) (int, string)) map[string]string {
	var b strings.Builder
	b.WriteString("device_id,time," + columns + "\n")
	for i := range rows {
		second, cells := event(i)
		fmt.Fprintf(&b, "A,%s,%s\n", secondOfDay(second).Format(time.RFC3339), cells)
	}
	return map[string]string{"log.csv": b.String()}
}

var shapes = []shape{
	{"gaps in a sequence", 8000, func(n int) map[string]string {
		return table("sequence,meaning", 3*n, func(i int) (int, string) {
			return i / 10, fmt.Sprint(i+i/3, ",ballot_cast")
		})
	}},
	{"logs that start alike", 400, func(n int) map[string]string {
		const stamp, ballots, day = "02 Jan 2006 15:04:05", 20, 43200
		files, random := map[string]string{}, rand.New(rand.NewPCG(1, 1))
		for i := range n {
			lines := []string{secondOfDay(0).Format(stamp) + " [Main] INFO : [Init] Logging service initialized\n"}
			for range ballots {
				lines = append(lines,
					secondOfDay(1+random.IntN(day)).Format(stamp)+" [Main] INFO : [Voting] Ballot successfully cast\n")
			}
			files[fmt.Sprint("log", i, ".txt")] = strings.Join(slices.Sorted(slices.Values(lines)), "")
		}
		return files
	}},
	{"batches, half of them cleared", 8000, func(n int) map[string]string {
		return table("meaning,batch,ballots", n+n/2, func(i int) (int, string) {
			if i < n {
				return i, fmt.Sprint("results_received,B", i, ",5")
			}
			return i, fmt.Sprint("results_reset,B", 2*(i-n), ",")
		})
	}},
	{"sessions of one device", 16000, func(n int) map[string]string {
		turns := []string{"polls_opened", "ballot_cast", "polls_closed"}
		return table("meaning", 3*n, func(i int) (int, string) { return i, turns[i%3] })
	}},
}

// shapes audits each shape at two sizes. The cost of an almost empty case is taken off both.
func (b *bench) shapes() error {
	header("Four times the input")
	for _, s := range shapes {
		var costs []cost
		for _, n := range []int{1, s.n, 4 * s.n} {
			dir, files := b.path("shape"), s.files(n)
			err := errors.Join(os.RemoveAll(dir), os.Mkdir(dir, 0o700))
			for name, text := range files {
				err = errors.Join(err, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600))
			}
			c, runErr := b.audit(b.runs, dir)
			if err = errors.Join(err, runErr); err != nil {
				return err
			}
			costs = append(costs, c)
		}
		const noise = 0.1 // seconds, below which the smaller input's own time cannot be told
		row(fmt.Sprintf("Audit %d %s", 4*s.n, s.name), costs[2],
			(costs[2].seconds-costs[0].seconds)/max(noise, costs[1].seconds-costs[0].seconds), "x a quarter", 6, 0)
	}
	return nil
}
