package table

import (
	"bytes"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/base/text"
)

// Resemblance finds the row that comes nearest to this kind's header: one that a single further column would complete.
func (k *Kind) Resemblance(source Rows) (best format.Resemblance) {
	columns := slices.Compact(slices.Sorted(maps.Values(k.Columns)))
	seen := 0
	_ = source(func(line int, cells []string) bool { // what cannot be read resembles nothing
		present := map[string]bool{}
		for _, heading := range cells {
			if column := k.Columns[headingKey(heading)]; column != "" {
				present[column] = true
			}
		}
		completing := slices.DeleteFunc(slices.Clone(columns), func(added string) bool {
			return !k.Fits(func(some ...string) bool {
				return slices.ContainsFunc(some, func(c string) bool { return present[c] || c == added })
			})
		})
		if len(cells) > 1 && len(present) > best.Score && len(completing) > 0 && len(completing) < len(columns) {
			best = format.Resemblance{Score: len(present), Differs: fmt.Sprintf("the header on line %d (%s) lacks a "+
				"column for %s", line, text.Quote(strings.Join(cells, ", ")), strings.Join(completing, " or "))}
		}
		seen++
		return seen < maxTitleRows
	})
	return best
}

func (k *Kind) resemblanceOfCSV(head format.Head) (best format.Resemblance) {
	start := head.Text[:min(len(head.Text), 8192)]
	if bytes.IndexByte(start, 0) >= 0 {
		return best
	}
	for _, separator := range ",;\t|" {
		rows := CSVRows(func() io.Reader { return bytes.NewReader(start) }, separator, format.DefaultLimits().Field)
		if r := k.Resemblance(rows); r.Score > best.Score {
			best = r
		}
	}
	return best
}
