package schema

import (
	"context"
	"fmt"
	"slices"
	"testing"
	"time"
)

func TestAStepWaitsForWhatItReadsAndForTheReadersOfWhatItChanges(t *testing.T) {
	steps := script{"1_test.sql", `
		CREATE TABLE tt_calc.a AS SELECT 1 AS n; -- not tt_calc.b;
		CREATE TABLE tt_calc.b AS SELECT 'tt_calc.a;' AS n;
		CREATE OR REPLACE VIEW v AS FROM tt_calc.a;
		CREATE TABLE tt_calc.c AS FROM v;
		UPDATE tt_calc.a SET n = 2;
		CREATE TABLE tt_calc.d AS FROM v;`}.steps()
	order(steps)
	var got [][]int
	for _, s := range steps {
		got = append(got, s.after)
	}
	if want := "[[] [] [0] [0 2] [0 2 3] [2 4]]"; fmt.Sprint(got) != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

func TestAFailedFirstUpdateLeavesACaseBlank(t *testing.T) {
	c, err := Temporary(t.Context(), Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer c.Close()
	for _, wantFailure := range []bool{true, false} {
		err := c.Update(t.Context(), func(tx *Tx) error {
			steps := []step{{run: func(ctx context.Context, tx *Tx) error {
				_, err := tx.conn.ExecContext(ctx, "SELECT CASE WHEN ? THEN error('planted') END", wantFailure)
				return err
			}}}
			return tx.runSteps(t.Context(), steps, make([]time.Duration, 1))
		})
		if (err != nil) != wantFailure {
			t.Fatalf("with a planted failure %t: %v", wantFailure, err)
		}
	}
}

// RunLatestFirst makes blank cases run their steps as far out of their written order as is allowed, until a test ends.
func RunLatestFirst(t *testing.T) {
	usual := chooseStep
	t.Cleanup(func() { chooseStep = usual })
	chooseStep = func([]step) func([]int) int { return slices.Max }
}
