package ingest_test

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"tallytrace/ingest"
	"tallytrace/internal/lab/casetest"
	"tallytrace/internal/lab/corpus"
)

func TestAnExportIsOneEntry(t *testing.T) {
	sample := casetest.Read(t, corpus.Sample(t, "hart-cvr.xml"))
	name := func(n int) string { return fmt.Sprintf("1_%08d-0000-0000-0000-000000000000.xml", n) }
	sheet := func(id string) string { return strings.Replace(sample, "</Cvr>", "<CvrGuid>"+id+"</CvrGuid></Cvr>", 1) }
	export := func(dir, id string, more ...string) []string {
		return append([]string{
			dir + name(1), sheet(id + "1"), dir + "renamed.xml", sheet(id + "2"), dir + "a.png", "a picture",
			dir + "._" + name(1), "litter",
		}, more...)
	}
	zipped := func(files []string) string {
		var b bytes.Buffer
		z := zip.NewWriter(&b)
		for file := range slices.Chunk(files, 2) {
			w, err := z.Create(file[0])
			casetest.Must(t, err)
			_, err = w.Write([]byte(file[1]))
			casetest.Must(t, err)
		}
		casetest.Must(t, z.Close())
		return b.String()
	}
	var tarred bytes.Buffer
	w := tar.NewWriter(&tarred)
	for file := range slices.Chunk(export("", "t"), 2) {
		casetest.Must(t, w.WriteHeader(&tar.Header{Name: file[0], Size: int64(len(file[1]))}))
		_, err := w.Write([]byte(file[1]))
		casetest.Must(t, err)
	}
	casetest.Must(t, w.Close())
	dir := casetest.Folder(t, export("", "f",
		name(2), sample[:20], name(3), sheet("f1"), "t.csv", "precinct,ballots_cast\n1,2\n",
		"own.zip", zipped(export("cvr/", "o")),
		"mixed.zip", zipped(export("cvr/", "m", "cvr/u.csv", "precinct,ballots_cast\n2,3\n")),
		"packed.tar", tarred.String(),
	)...)

	c := casetest.Load(t, dir)
	c.Want("SELECT path, format, status, records FROM files ORDER BY path", "(hart-cvr export) hart-cvr partial 2; "+
		"mixed.zip zip ok 2; mixed.zip/cvr/(hart-cvr export) hart-cvr ok 2; mixed.zip/cvr/u.csv turnout-csv ok 1; "+
		"own.zip hart-cvr ok 2; packed.tar tar ok 1; packed.tar/(hart-cvr export) hart-cvr ok 2; "+
		"t.csv turnout-csv ok 1")
	c.Want("SELECT count(*) FROM problems WHERE message LIKE '"+name(2)+": %'", "1")
	c.Want("SELECT count(*) FROM problems WHERE message LIKE '%overlap%: 1, starting with "+name(3)+"'", "1")

	const statuses = "SELECT status, sum(records) FROM files WHERE path LIKE '%export)' OR path = 'own.zip' " +
		"GROUP BY ALL ORDER BY ALL"
	most := func(n int) ingest.Options { return ingest.Options{Limits: map[string]int{"--max-export-files": n}} }
	limited := casetest.LoadWith(t, most(2), dir)
	limited.Want("SELECT count(*) FROM problems WHERE message LIKE '%2 files; raise it with --max-export-files'", "4")
	limited.Add(ingest.Options{}, dir).Want(statuses, "rejected 0")
	limited.Add(most(5), dir).Want(statuses, "ok 6; partial 2")

	kept := c.Text("SELECT sha256 FROM files WHERE path = '(hart-cvr export)'")
	for _, isSame := range []bool{true, false} {
		sum, err := ingest.DigestExport(t.Context(), filepath.Join(dir, "(hart-cvr export)"))
		if err != nil || (sum == kept) != isSame {
			t.Errorf("the digest is %s (%v), and the case has %s; want the same: %v", sum, err, kept, isSame)
		}
		casetest.Must(t, os.WriteFile(filepath.Join(dir, "a.png"), []byte("another"), 0o600))
	}
}
