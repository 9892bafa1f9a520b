// Package notes keeps what auditors decided about findings, in a text file beside the case that only grows.
//
// Each line is one note, in JSON. Two files are merged by putting one after the other, in either order.
package notes

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/user"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"tallytrace/internal/base/text"
)

// Status is where a finding stands.
type Status string

// The statuses.
const (
	Open      Status = "open"
	Asked     Status = "asked"
	Explained Status = "explained"
	Confirmed Status = "confirmed"
)

// Statuses returns them in the order of the work.
func Statuses() []Status { return []Status{Open, Asked, Explained, Confirmed} }

// ParseStatus checks a status as it was typed.
func ParseStatus(s string) (Status, error) {
	if status := Status(strings.ToLower(strings.TrimSpace(s))); slices.Contains(Statuses(), status) {
		return status, nil
	}
	return "", fmt.Errorf("%s is no status; use open, asked, explained or confirmed", text.Quote(s))
}

// Finding is what a note belongs to, and what that said when the note was written.
type Finding struct {
	Rule        string `json:"rule"`
	SubjectKind string `json:"subject_kind"`
	Subject     string `json:"subject"`
	Election    string `json:"election,omitempty"` // its day, if the case knows it
	ID          string `json:"id"`
	Severity    string `json:"severity"`
	Summary     string `json:"summary"`
	Count       int64  `json:"count"`
	Ballots     int64  `json:"ballots"`
}

func (f Finding) exceeds(was Finding) bool {
	severities := []string{"info", "low", "medium", "high"}
	return f.Count > was.Count || f.Ballots > was.Ballots ||
		slices.Index(severities, f.Severity) > slices.Index(severities, was.Severity)
}

// Note is one line of the file.
type Note struct {
	Version int       `json:"tallytrace_note"`
	Time    time.Time `json:"time"`
	By      string    `json:"by"`
	Status  Status    `json:"status"`
	Text    string    `json:"text"`
	Finding Finding   `json:"finding"`
}

const version = 1

// New returns a note of this moment. With no author, it is by the user who runs the program.
func New(about Finding, status Status, by, said string) (Note, error) {
	n := Note{
		version,
		time.Now().UTC(),
		cmp.Or(strings.TrimSpace(by), Author()),
		status,
		strings.TrimSpace(said),
		about,
	}
	if n.Text == "" {
		return n, errors.New("a note needs some text")
	}
	return n, nil
}

// Author names the user who runs the program.
func Author() string {
	if u, err := user.Current(); err == nil {
		return cmp.Or(u.Name, u.Username)
	}
	return "unknown"
}

// PathFor returns the file of a case's notes, or nothing for a temporary case.
func PathFor(casePath string) string {
	if casePath == "" {
		return ""
	}
	return strings.TrimSuffix(casePath, filepath.Ext(casePath)) + ".notes.jsonl"
}

// Append adds notes in one write, so that those of two writers do not mix.
func Append(path string, notes ...Note) (err error) {
	defer func() {
		if err != nil {
			err = fmt.Errorf("the note was not saved: %w", err)
		}
	}()
	var lines bytes.Buffer
	out := json.NewEncoder(&lines)
	out.SetEscapeHTML(false)
	for _, n := range notes {
		if err := out.Encode(n); err != nil {
			return err
		}
	}
	f, err := os.OpenFile(path, os.O_RDWR|os.O_APPEND|os.O_CREATE, 0o666) //nolint:gosec // a team shares its notes
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, f.Close()) }()
	info, err := f.Stat()
	if err != nil {
		return err
	}
	data := lines.Bytes()
	if info.Size() > 0 {
		first, last := make([]byte, 2), make([]byte, 1)
		_, _ = f.ReadAt(first, 0) // a file of one byte has no byte order mark
		if _, err := f.ReadAt(last, info.Size()-1); err != nil {
			return err
		} else if s := string(first); s == "\xff\xfe" || s == "\xfe\xff" {
			return fmt.Errorf("%s was saved as UTF-16; save it as UTF-8", path)
		} else if last[0] != '\n' {
			data = append([]byte("\n"), data...)
		}
	}
	if _, err = f.Write(data); err != nil {
		return err
	}
	return f.Sync()
}

// Book is the notes of one file.
type Book struct {
	// Problems names each line that is no note.
	Problems []string

	notes []Note // oldest first
	index map[key][]int
}

// key is a rule and a subject, or else an id, which outlasts a file's name.
type key struct{ rule, kind, subject, id string }

func (f Finding) keys() []key {
	return []key{{rule: f.Rule, kind: f.SubjectKind, subject: f.Subject}, {rule: f.Rule, id: f.ID}}
}

// Read reads a file of notes. One that does not exist has none.
func Read(path string) (*Book, error) {
	b := &Book{index: map[key][]int{}}
	data, err := os.ReadFile(path)
	if path == "" || errors.Is(err, fs.ErrNotExist) {
		return b, nil
	} else if err != nil {
		return nil, fmt.Errorf("the notes cannot be read: %w", err)
	}
	seen := map[Note]bool{}
	for i, line := range bytes.Split(text.Decode(data), []byte("\n")) {
		if line = bytes.Trim(line, " \t\r\ufeff"); len(line) == 0 {
			continue
		}
		n, err := parse(line)
		if err != nil {
			b.Problems = append(
				b.Problems,
				fmt.Sprintf("%s: line %d is passed over: %v", filepath.Base(path), i+1, err),
			)
		} else if !seen[n] {
			seen[n], b.notes = true, append(b.notes, n)
		}
	}
	slices.SortStableFunc(b.notes, func(x, y Note) int { return x.Time.Compare(y.Time) })
	for i, n := range b.notes {
		for _, k := range n.Finding.keys() {
			b.index[k] = append(b.index[k], i)
		}
	}
	return b, nil
}

func parse(line []byte) (n Note, err error) {
	if err = json.Unmarshal(line, &n); err != nil {
		return n, fmt.Errorf("it is no note (%w)", err)
	} else if n.Version > version {
		return n, errors.New("a newer tallytrace wrote it")
	} else if n.Finding.Rule == "" {
		return n, errors.New("it names no finding")
	} else if _, err := time.Parse(time.DateOnly, n.Finding.Election); err != nil && n.Finding.Election != "" {
		return n, fmt.Errorf("its election, %s, is no day such as 2024-11-05", text.Quote(n.Finding.Election))
	}
	n.Time = n.Time.UTC()
	n.Status, err = ParseStatus(string(n.Status))
	return n, err
}

// IsEmpty reports whether it has no note.
func (b *Book) IsEmpty() bool { return len(b.notes) == 0 }

// State is where one finding stands.
type State struct {
	Status   Status
	Notes    []Note // oldest first
	HasGrown bool   // since its last note, which therefore no longer holds
}

// Of returns a finding's state. Notes of another election are not its own.
func (b *Book) Of(f Finding) State {
	s, keys := State{Status: Open}, f.keys()
	for _, i := range slices.Compact(slices.Sorted(slices.Values(slices.Concat(b.index[keys[0]], b.index[keys[1]])))) {
		if was := b.notes[i].Finding; was.Election == f.Election || was.Election == "" || f.Election == "" {
			s.Notes, s.Status, s.HasGrown = append(s.Notes, b.notes[i]), b.notes[i].Status, f.exceeds(was)
		}
	}
	if s.HasGrown {
		s.Status = Open
	}
	return s
}
