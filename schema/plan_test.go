package schema

import (
	"context"
	"slices"
	"testing"
	"time"
)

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
