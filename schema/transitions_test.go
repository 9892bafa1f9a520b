package schema

import (
	"fmt"
	"testing"
	"time"

	"tallytrace/internal/base/duck"
)

// DuckDB's icu extension is the reference, at times on both sides of every transition and far from any.
func TestSpelledOutZonesAgreeWithICU(t *testing.T) {
	c, err := Temporary(t.Context(), Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer c.Close()
	for _, name := range []string{
		"America/New_York", "America/Phoenix", "America/Indiana/Knox", "America/Adak", "Pacific/Guam",
		"Australia/Lord_Howe", "Europe/London", "Pacific/Apia", "UTC",
	} {
		zone, err := time.LoadLocation(name)
		if err != nil {
			t.Fatal(err)
		}
		table, marks := tableOf(zone, years{1968, 2060}), "0"
		for _, change := range table.transitions {
			marks += fmt.Sprintf(",%d,%d,%d", change.at, change.at+change.before, change.at+change.after)
		}
		wrong, err := duck.One[string](t.Context(), c.db, fmt.Sprintf(`
			WITH times AS (
				SELECT s * 1000000 + step AS us
				FROM unnest([%s]::BIGINT[] || range(0, 2840000000, 1000000)) m(s), unnest([-1, 0, 1800000000]) n(step)
			)
			SELECT coalesce(min(make_timestamp(us))::VARCHAR, '') FROM times
			WHERE us - %s IS DISTINCT FROM epoch_us(timezone('%[4]s', make_timestamp(us)))
			   OR us + %[3]s IS DISTINCT FROM epoch_us(timezone('%[4]s', make_timestamptz(us)))`,
			marks, table.offsetSQL("us", true), table.offsetSQL("us", false), name))
		if err != nil || wrong != "" {
			t.Errorf("%s differs at %s (%v)", name, wrong, err)
		}
	}
}
