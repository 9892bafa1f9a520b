// Package json writes a report as JSON.
package json

import (
	"encoding/json"
	"io"

	"tallytrace/internal/report/model"
)

// Write writes the report. The model's tags give the keys.
func Write(w io.Writer, r *model.Report) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	listed := *r
	listed.Findings = r.Listed()
	return encoder.Encode(&listed)
}
