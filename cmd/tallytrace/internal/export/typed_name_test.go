package export

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"tallytrace/internal/lab/casetest"
	"tallytrace/internal/lab/corpus"
	"tallytrace/report"
)

// People type their password where the user name goes, and the Evolution logs it.
func TestANameTypedAtALoginIsInNoOutput(t *testing.T) {
	const name, marker = "machinecontext_1_73_slog.txt", "Zebrahunter"
	z, err := zip.OpenReader(corpus.Path(t, "corpus/san-francisco-2020/logs.zip"))
	casetest.Must(t, err)
	defer z.Close()
	log, err := fs.ReadFile(z, name)
	casetest.Must(t, err)
	log = regexp.MustCompile(`(username provided is: +")[^"]*`).ReplaceAll(log, []byte("${1}"+marker))
	// A torn line is quoted in a problem.
	log = regexp.MustCompile(`(?m)^03 Nov 2020 08:57:47 .*Initial.*\n`).ReplaceAll(log,
		[]byte(`${0}] INFO : [Login] The username provided is: "`+marker+"\"\n"))
	c := casetest.Load(t, casetest.Folder(t, name, string(log), "election.yaml", "timezone: UTC\n")).Audit()
	c.Want("SELECT count(*) FROM problems WHERE message LIKE '%username%'", "1")

	outputs := map[string]string{}
	formats := []report.Format{report.Table, report.JSON, report.CSV, report.Markdown, report.HTML}
	r, err := report.Build(t.Context(), c.Case, formats...)
	casetest.Must(t, err)
	r.All = true
	for _, format := range formats {
		var out bytes.Buffer
		casetest.Must(t, r.Write(&out, format))
		outputs[string(format)] = out.String()
	}
	var shown bytes.Buffer
	for _, f := range r.Findings {
		casetest.Must(t, report.Show(t.Context(), c.Case, &shown, f.ID, 200))
	}
	outputs["show"] = shown.String()
	for _, to := range []string{"nist-xml", "nist-json", "timesketch"} {
		path := filepath.Join(t.TempDir(), to)
		_, err := Write(t.Context(), c.Case, Options{To: to, Path: path})
		casetest.Must(t, err)
		outputs[to] = casetest.Read(t, path)
	}
	// The Parquet export is of the views.
	for _, view := range []string{"event_records", "event_templates", "event_texts", "device_facts", "problems"} {
		outputs[view] = c.Text("SELECT v::VARCHAR FROM " + view + " v")
	}
	for what, output := range outputs {
		if output == "" || strings.Contains(output, marker) {
			t.Errorf("%s is empty, or gives the name", what)
		}
	}
	for _, what := range []string{"show", "event_records"} {
		if !regexp.MustCompile(`provided is: +\[withheld\]`).MatchString(outputs[what]) {
			t.Errorf("%s has no login whose name is withheld", what)
		}
	}
}
