// Package formattest runs a reader without a database, and holds the kit of
// tests that every reader passes. A reader's folder has its samples in testdata, and:
//
//	var kit = formattest.Kit{Formats: Formats, Samples: []formattest.Sample{
//		{File: "acme.txt", Format: "acme-log", Records: 4},
//	}}
//
//	func TestKit(t *testing.T)  { kit.Test(t) }
//	func FuzzRead(f *testing.F) { kit.Fuzz(f) }
//
// The other fields of a [Sample] declare what its format cannot promise.
package formattest

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"tallytrace/ingest/internal/format"
)

// Kit is the readers of one folder, and their samples.
type Kit struct {
	Formats []format.Format
	// Samples lists every file that lies directly in testdata. Other fixtures go in a folder below it.
	Samples []Sample
	// Settings, if given, changes the default settings.
	Settings func(*format.Settings)
	// Yields names other folders' samples that these formats would take if they were not later in the list.
	Yields []string
}

// Sample is a small, sound file. Text is UTF-8 with "\n" line ends, and best has a letter beyond ASCII.
type Sample struct {
	File    string // in testdata
	Format  string
	Records int
	Peers   []string // the samples that a Paired format is given beside it

	// CutUnseen is for a format with no end mark. It reports whether what a cut has kept is itself a sound
	// file, which may then be ok. See AtLineEnd, LastLine and InTable. Every other cut must be noticed.
	CutUnseen func(kept []byte) bool
	// NonRecords is a pattern for the lines that say nothing, such as comments. Any other must be missed if it goes.
	NonRecords string
	// Heading is the number of lines at the top among which free text, such as a title, may stand.
	Heading int
	// Markup is for XML and JSON, whose lines are not records, so that no foreign line is put among them.
	Markup bool
	// Pasted is for a listing that people copy from a web page, which gives it no-break spaces.
	Pasted bool
	// Tries bounds the cuts that are tried, for a slow reader. Zero means 4,096, which is every byte of a small sample.
	Tries int
}

// trial is a sample with its reader, and the reading that damaged copies are set against.
type trial struct {
	Sample
	kit    Kit
	reader format.Format
	data   []byte
	whole  *Result
}

// Test holds each sample to what every reader promises.
func (k Kit) Test(t *testing.T) {
	t.Run("has samples", k.checkSamples)
	t.Run("claims no other sample", k.checkClaims)
	for _, s := range k.Samples {
		t.Run(s.File, func(t *testing.T) {
			r := k.start(t, s)
			t.Run("cuts", func(t *testing.T) { r.checkCuts(t) })
			if r.reader.Binary {
				t.Run("foreign bytes", func(t *testing.T) { r.checkForeignBytes(t) })
				return
			}
			t.Run("saved forms", func(t *testing.T) { r.checkSavedForms(t) })
			t.Run("lost lines", func(t *testing.T) { r.checkLostLines(t) })
			if !s.Markup {
				t.Run("foreign lines", func(t *testing.T) { r.checkForeignLines(t) })
			}
		})
	}
}

// Fuzz checks that no input makes the readers panic or hang, or puts an event outside its file.
func (k Kit) Fuzz(f *testing.F) {
	var samples [][]byte
	for _, s := range k.Samples {
		samples = append(samples, File(f, s.File))
		f.Add(samples[len(samples)-1])
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, reader := range k.Formats {
			in, size := k.input(t, data), len(data)
			for i, s := range k.Samples {
				if reader.Paired && s.Format == reader.Name {
					in.Peers, size = append(in.Peers, k.input(t, samples[i])), size+len(samples[i])
				}
			}
			detects(reader, in)
			for _, e := range ReadInput(reader, in).Events {
				if e.Line < 0 || e.Line > size {
					t.Errorf("%s put an event on line %d of %d bytes", reader.Name, e.Line, len(data))
				}
			}
		}
	})
}

// File returns a file from the testdata of the package under test.
func File(t testing.TB, name string) []byte {
	t.Helper()
	return readFile(t, filepath.Join("testdata", name))
}

func readFile(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// SamplePaths returns the samples of the folders that match a pattern.
func SamplePaths(t testing.TB, folders string) []string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(folders, "testdata", "*"))
	if err != nil {
		t.Fatal(err)
	}
	return slices.DeleteFunc(paths, func(path string) bool {
		info, err := os.Stat(path)
		return err == nil && info.IsDir()
	})
}

func (k Kit) input(t testing.TB, data []byte) *format.Input {
	in := Input(t, data)
	if k.Settings != nil {
		k.Settings(in.Settings)
	}
	return in
}

func detects(f format.Format, in *format.Input) bool { return f.Claims(in) }

// claimant returns the name of the first format that takes a file, or nothing.
func (k Kit) claimant(t testing.TB, name string, data []byte) string {
	for _, f := range k.Formats {
		in := k.input(t, data)
		if in.Path = name; detects(f, in) && !errors.Is(ReadInput(f, in).Err, format.ErrNotMine) {
			return f.Name
		}
	}
	return ""
}

func (k Kit) checkSamples(t *testing.T) {
	for _, f := range k.Formats {
		if !slices.ContainsFunc(k.Samples, func(s Sample) bool { return s.Format == f.Name }) {
			t.Errorf("%s has no sample", f.Name)
		}
	}
	for _, path := range SamplePaths(t, ".") {
		if !slices.ContainsFunc(k.Samples, func(s Sample) bool { return s.File == filepath.Base(path) }) {
			t.Errorf("%s is not among the kit's samples", path)
		}
	}
}

func (k Kit) checkClaims(t *testing.T) {
	here, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	others := slices.DeleteFunc(SamplePaths(t, filepath.Join(here, "..", "*")), func(path string) bool {
		return filepath.Dir(filepath.Dir(path)) == here || slices.Contains(k.Yields, filepath.Base(path))
	})
	if len(others) == 0 {
		t.Fatal("no other reader's sample was found")
	}
	for _, path := range others {
		if name := k.claimant(t, filepath.Base(path), readFile(t, path)); name != "" {
			t.Errorf("%s claims %s", name, path)
		}
	}
}

// start reads a sample whole, and checks that it is recognised and sound.
func (k Kit) start(t testing.TB, s Sample) *trial {
	at := slices.IndexFunc(k.Formats, func(f format.Format) bool { return f.Name == s.Format })
	if at < 0 {
		t.Fatalf("the kit has no format %q", s.Format)
	}
	r := &trial{Sample: s, kit: k, reader: k.Formats[at], data: File(t, s.File)}
	if name := k.claimant(t, s.File, r.data); name != s.Format && r.reader.Detect != nil {
		t.Fatalf("it is recognised as %q, want %s", name, s.Format)
	}
	if r.whole = r.read(t, r.data); !r.whole.OK() || r.whole.Records != s.Records {
		t.Fatalf(
			"it has %d records, want %d; error %v, problems %v",
			r.whole.Records,
			s.Records,
			r.whole.Err,
			r.whole.Problems,
		)
	}
	return r
}

// read reads a copy of the sample. What its peers give is added, since a pair may list all under one of its files.
func (r *trial) read(t testing.TB, data []byte) *Result {
	files := []*format.Input{r.kit.input(t, data)}
	for _, name := range r.Peers {
		files = append(files, r.kit.input(t, File(t, name)))
	}
	var all *Result
	for i, file := range files {
		in := *file
		in.Peers = slices.Delete(slices.Clone(files), i, i+1)
		got := ReadInput(r.reader, &in)
		if i == 0 {
			all = got
			continue
		}
		all.Rows, all.Problems = append(all.Rows, got.Rows...), append(all.Problems, got.Problems...)
		all.Err = errors.Join(all.Err, got.Err)
	}
	return all
}

// isRecognised reports whether a copy would still reach the reader without being named.
func (r *trial) isRecognised(t testing.TB, data []byte) bool {
	return r.reader.Detect == nil || r.reader.Detect(Input(t, data).Head)
}
