package simulate

import (
	"bufio"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
)

// KeyFile is the name of the answer key in a simulated county's folder.
const KeyFile = "answer-key.json"

const keyVersion = 1

// Key says what an audit of a simulated county should find.
type Key struct {
	Version int     `json:"tallytrace_answer_key"` // first, because ingest tells the file by it
	Notice  string  `json:"notice"`
	Seed    uint64  `json:"seed"`
	Dialect Dialect `json:"dialect"` // empty in a modern county
	Modern  bool    `json:"modern,omitempty"`
	Devices int     `json:"devices"` // that have a log, spares included
	Units   int     `json:"units"`
	Events  int     `json:"events"`  // in the voting devices' logs, copies not counted
	Ballots int     `json:"ballots"` // as reported

	Unprepared *Unprepared `json:"unprepared,omitempty"`

	Faults        []Fault        `json:"faults"`
	NotPlanted    []string       `json:"not_planted"` // rules whose fault this county has no room for
	HardNegatives []HardNegative `json:"hard_negatives"`
	Files         []string       `json:"files"`
}

// Unprepared is what the records of an unprepared county leave the audit to work out.
type Unprepared struct {
	Order Order       `json:"order"`
	Units []UnitNames `json:"units"`
}

// UnitNames are the names of one unit. The key's findings use its number.
type UnitNames struct {
	Number    string `json:"number"`     // in the logs
	Name      string `json:"name"`       // in the results
	ResultsID string `json:"results_id"` // in their references
}

// Finding names a finding by its rule and its subject.
type Finding struct {
	Rule    string `json:"rule"`
	Subject string `json:"subject"`
}

// Fault is something planted, with the finding that it must give.
type Fault struct {
	Finding
	Planted string `json:"planted"`
	// Step is where the counts of a modern county first part because of it. Empty if it changes no count.
	Step string `json:"step,omitempty"`
	// SideEffects are other findings that would be true of it. An audit may
	// give them, and need not.
	SideEffects []Finding `json:"side_effects,omitempty"`
	// Devices are those of the unit whose total it puts wrong.
	Devices []string `json:"devices,omitempty"`
}

// HardNegative is something lawful that resembles a fault.
type HardNegative struct {
	Subject string `json:"subject"`
	Planted string `json:"planted"`
}

func (f *Fault) may(subject string, rules ...string) *Fault {
	for _, rule := range rules {
		f.SideEffects = append(f.SideEffects, Finding{rule, subject})
	}
	return f
}

// ReadKey reads the answer key of the simulated county in dir.
func ReadKey(dir string) (*Key, error) {
	name := filepath.Join(dir, KeyFile)
	data, err := os.ReadFile(name)
	if err != nil {
		return nil, err
	}
	var key Key
	if err := json.Unmarshal(data, &key); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if key.Version != keyVersion {
		return nil, fmt.Errorf("%s is not an answer key", name)
	}
	return &key, nil
}

func (k *Key) write(out *folder) {
	k.Files = slices.Sorted(slices.Values(out.files))
	out.write(KeyFile, func(w *bufio.Writer) {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		out.fail(encoder.Encode(k))
	})
}
