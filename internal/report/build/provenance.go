package build

import (
	"cmp"
	"encoding/json"
	"strings"

	"tallytrace/internal/report/model"
)

// loadProvenance works out the commands that give this report again. Paths of this machine are left out.
func loadProvenance(l *loader, r *model.Report) {
	words := []string{"tallytrace", "audit", "EVIDENCE", "--db", "CASE"}
	var settings struct{ Flags []string }
	for _, stored := range load[string](l, "SELECT settings FROM tt_raw.meta WHERE settings IS NOT NULL") {
		l.err = cmp.Or(l.err, json.Unmarshal([]byte(stored), &settings))
	}
	type steering struct{ Role, Path string }
	for _, s := range load[steering](l, `SELECT role, path FROM tt_calc.files
			WHERE role IN ('log-format', 'trust') OR role = 'election' AND path <> 'election.yaml' ORDER BY rank`) {
		words = append(words, "--"+s.Role, s.Path)
	}
	words = append(words, settings.Flags...)
	for _, pack := range l.remarks("pack") {
		words = append(words, "--pack", pack)
	}
	for i, word := range words {
		if strings.Trim(strings.ToLower(word), "abcdefghijklmnopqrstuvwxyz0123456789-_./") != "" {
			words[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	r.Commands = []string{strings.Join(words, " "), "tallytrace report --db CASE --output OUTPUT"}
}
