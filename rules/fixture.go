package rules

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"text/template"
	"time"

	"github.com/rogpeppe/go-internal/txtar"

	"tallytrace/ingest"
	"tallytrace/internal/base/scratch"
	"tallytrace/internal/base/text"
	"tallytrace/internal/base/yamlnode"
	"tallytrace/internal/lab/gemstrace"
	"tallytrace/schema"
)

// Fixtures returns the names of a rule's fixtures: the .txtar files in its folder.
func (r *Rule) Fixtures() []string {
	entries, _ := fs.ReadDir(r.pack.files, r.dir) // a folder that cannot be read has none
	var names []string
	for _, e := range entries {
		if path.Ext(e.Name()) == ".txtar" {
			names = append(names, e.Name())
		}
	}
	return names
}

// TestAll runs a rule over each of its fixtures. Each error says what differs from what one wants.
func (r *Rule) TestAll(ctx context.Context) (failures []error) {
	fixtures := r.Fixtures()
	if r.Err != nil {
		return []error{r.Err}
	} else if len(fixtures) == 0 {
		return []error{fmt.Errorf("%s has no fixture: add a .txtar file", r.file(""))}
	}
	for _, name := range fixtures {
		source, err := r.pack.read(path.Join(r.dir, name))
		if err == nil {
			err = r.test(ctx, txtar.Parse(text.Decode(source)))
		}
		if err != nil {
			failures = append(failures, fmt.Errorf("%s: %w", r.file(name), err))
		}
	}
	return failures
}

func (r *Rule) test(ctx context.Context, archive *txtar.Archive) error {
	dir, err := scratch.New()
	if err != nil {
		return err
	}
	defer func() { _ = dir.Remove() }() // a later run sweeps up what is left
	evidence := filepath.Join(dir.Path, "evidence")
	var want []byte
	for _, f := range archive.Files {
		if f.Name == "want" {
			want = f.Data
		} else if err := writeFixtureFile(evidence, f); err != nil {
			return fmt.Errorf("%s: %w", f.Name, err)
		}
	}
	if want == nil {
		return errors.New(`it has no "-- want --" section`)
	}
	c, err := schema.Temporary(ctx, schema.Options{Threads: 1})
	if err != nil {
		return err
	}
	defer c.Close()
	trust, _ := filepath.Glob(filepath.Join(evidence, "*.pem")) // the pattern is valid
	loaded, err := ingest.Run(ctx, c, []string{evidence}, ingest.Options{Trust: trust})
	if err != nil {
		return err
	}
	for _, f := range loaded.Files {
		if f.Status == ingest.Unrecognized {
			return fmt.Errorf("%s is in no format that tallytrace reads", f.Path)
		}
	}
	if err := c.Restrict(ctx); err != nil {
		return err
	}
	x, err := newRunner(ctx, c, 0)
	if err != nil {
		return err
	}
	return compare(want, x.run(ctx, r))
}

// templateFuncs let a .tmpl file write many similar lines.
var templateFuncs = template.FuncMap{
	"add": func(a, b int) int { return a + b },
	"mul": func(a, b int) int { return a * b },
	"mod": func(a, b int) int { return a % b },
	// at returns a time some minutes after another.
	"at": func(start string, minutes int) (string, error) {
		t, err := time.Parse(time.RFC3339, start)
		return t.Add(time.Duration(minutes) * time.Minute).Format(time.RFC3339), err
	},
}

func writeFixtureFile(dir string, f txtar.File) (err error) {
	if !filepath.IsLocal(f.Name) {
		return errors.New("the name leads outside the fixture")
	}
	if name, ok := strings.CutSuffix(f.Name, ".tmpl"); ok {
		t, err := template.New(name).Funcs(templateFuncs).Parse(string(f.Data))
		var filled bytes.Buffer
		if err == nil {
			err = t.Execute(&filled, nil)
		}
		if f.Name, f.Data = name, filled.Bytes(); err != nil {
			return err
		}
	}
	if name, ok := strings.CutSuffix(f.Name, ".trace"); ok {
		f.Name = name + ".pcap"
		if f.Data, err = gemstrace.FromScript(f.Data); err != nil {
			return err
		}
	}
	target := filepath.Join(dir, f.Name)
	if err := os.MkdirAll(filepath.Dir(target), 0o700); err != nil {
		return err
	}
	return os.WriteFile(target, f.Data, 0o600)
}

// wanted is a finding that a fixture expects. What it leaves empty is not compared.
type wanted struct{ subject, severity, count, ballots, summary, lines, bearing string }

func describe(f *finding) wanted {
	var lines []string
	for _, c := range f.evidence {
		lines = append(lines, strconv.Itoa(int(c.Line.V)))
	}
	return wanted{
		f.Subject,
		string(f.Severity),
		strconv.FormatInt(f.Count, 10),
		strconv.FormatInt(f.Ballots.V, 10),
		f.Summary,
		strings.Join(lines, " "),
		string(f.Bearing),
	}
}

func (w *wanted) fields() map[string]*string {
	return map[string]*string{
		"subject":  &w.subject,
		"severity": &w.severity,
		"count":    &w.count,
		"ballots":  &w.ballots,
		"summary":  &w.summary,
		"lines":    &w.lines,
		"bearing":  &w.bearing,
	}
}

func compare(want []byte, result *run) error {
	wantsSkip := strings.TrimSpace(string(want)) == string(Skipped)
	switch {
	case result.outcome == Error:
		return errors.New(result.reason)
	case result.outcome == Skipped && wantsSkip:
		return nil
	case result.outcome == Skipped:
		return fmt.Errorf("the rule was skipped: %s", result.reason)
	case wantsSkip:
		return errors.New("the rule ran, and the fixture wants it skipped")
	}
	root, err := yamlnode.Parse(want)
	if err != nil {
		return fmt.Errorf("want: %w", err)
	}
	var differences []string
	left := slices.Clone(result.findings)
	for _, item := range yamlnode.Items(root) {
		var w wanted
		if err := fields(item, "a wanted finding", w.fields()); err != nil {
			return fmt.Errorf("want: %w", err)
		}
		at := slices.IndexFunc(left, func(f *finding) bool { return f.Subject == w.subject })
		if at < 0 {
			differences = append(differences, "missing: a finding on "+text.Quote(w.subject))
			continue
		}
		got := describe(left[at])
		for key, value := range w.fields() {
			if actual := *got.fields()[key]; *value != "" && actual != *value &&
				(key != "summary" || !strings.Contains(actual, *value)) {
				differences = append(
					differences,
					fmt.Sprintf("%s: %s is %q, want %q", text.Quote(w.subject), key, actual, *value),
				)
			}
		}
		left = slices.Delete(left, at, at+1)
	}
	for _, f := range left {
		differences = append(
			differences,
			fmt.Sprintf("unwanted: a finding on %s: %s", text.Quote(f.Subject), text.Printable(f.Summary)),
		)
	}
	if slices.Sort(differences); len(differences) > 0 {
		return errors.New("the findings differ\n    " + strings.Join(differences, "\n    "))
	}
	return nil
}
