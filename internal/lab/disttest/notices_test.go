package disttest_test

import (
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"tallytrace/internal/lab/corpus"
)

// notices gives, by heading, words that the notice must hold.
var notices = map[string]string{
	"PDFium/PDFium": "The PDFium Authors", "PDFium/Abseil": "Apache License", "PDFium/AGG": "Maxim Shemanarev",
	"PDFium/Emscripten": "The Emscripten Authors", "PDFium/fast_float": "The fast_float authors",
	"PDFium/FreeType": "The FreeType Project LICENSE", "PDFium/ICU": "Unicode, Inc.", "PDFium/LLVM": "LLVM Exceptions",
	"PDFium/Little-CMS": "Marti Maria", "PDFium/libjpeg-turbo": "D. R. Commander",
	"PDFium/libjpeg-turbo-IJG": "Thomas G. Lane", "PDFium/libpng": "PNG Reference Library",
	"PDFium/libtiff": "Sam Leffler", "PDFium/musl": "Rich Felker", "PDFium/OpenJPEG": "catholique de Louvain",
	"PDFium/pdfium-binaries": "Benoit Blanchon", "PDFium/simdutf": "The simdutf authors", "PDFium/zlib": "Mark Adler",
	"DuckDB/Apache-2.0": "END OF TERMS AND CONDITIONS", "DuckDB/HyperLogLog": "Salvatore Sanfilippo",
	"DuckDB/PostgreSQL": "Permission to use, copy, modify", "DuckDB/libraries": "DuckDB Foundation",
}

// insideDuckDB are the libraries that have no archive of their own in DuckDB's module.
var insideDuckDB = strings.Fields("brotli concurrentqueue fast_float httplib icu jaro_winkler lz4 parquet pcg " +
	"pdqsort ska_sort snappy tdigest thrift vergesort")

func inCheckout(t *testing.T, program string, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), program, args...)
	cmd.Dir = corpus.Root(t)
	out, err := cmd.Output()
	check(t, err)
	return string(out)
}

func checkNotices(t *testing.T, licences string) {
	t.Helper()
	under := func(heading string) string {
		_, rest, _ := strings.Cut(licences, "==== "+heading+" ====")
		notice, _, _ := strings.Cut(rest, "\n==== ")
		return notice
	}
	for heading, words := range notices {
		if !strings.Contains(under(heading), words) {
			t.Errorf("the notice %s is missing, or lacks %q", heading, words)
		}
	}
	for _, library := range append(duckDBArchives(t), insideDuckDB...) {
		if !regexp.MustCompile(`third_party/(lib)?` + library + `(lib)?/\*\s+Copyright: `).
			MatchString(under("DuckDB/libraries")) {
			t.Errorf("the notice of DuckDB's %s is missing", library)
		}
	}
}

// duckDBArchives names the libraries that DuckDB's module links, so that one which an upgrade adds is noticed.
func duckDBArchives(t *testing.T) (names []string) {
	t.Helper()
	modules := inCheckout(t, "go", "list", "-deps", "-f", "{{if .CgoFiles}}{{.Dir}}{{end}}", "./cmd/tallytrace")
	for dir := range strings.Lines(modules) {
		paths, err := filepath.Glob(filepath.Join(strings.TrimSpace(dir), "libduckdb_*.a"))
		check(t, err)
		for _, path := range paths {
			name := strings.TrimPrefix(strings.TrimSuffix(filepath.Base(path), ".a"), "libduckdb_")
			if name != "static" && name != "generated_extension_loader" {
				names = append(names, strings.TrimSuffix(name, "lib"))
			}
		}
	}
	if len(names) == 0 {
		t.Fatal("found no libraries in DuckDB's module")
	}
	return names
}

func TestEveryLinkedLibraryHasItsNotice(t *testing.T) {
	checkNotices(t, inCheckout(t, "sh", "scripts/licenses"))
}
