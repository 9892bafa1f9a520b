package disttest_test

import (
	"bytes"
	"crypto/sha256"
	"debug/elf"
	"debug/pe"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// The emulators would find other libraries on this machine, so a run alone does not show that none is needed.
var (
	partOfGlibc   = regexp.MustCompile(`^(lib(c|m|dl|pthread|resolv|rt)|ld-linux-[\w-]+)\.so\.\d$`)
	partOfWindows = regexp.MustCompile(`(?i)^(api-ms-win-crt-[\w-]+|advapi32|kernel32|rstrtmgr|ws2_32|wsock32)\.dll$`)
)

func testContents(t *testing.T, s system) {
	sum := fmt.Appendf(nil, "%x  %s\n", sha256.Sum256(read(t, s.archive)), filepath.Base(s.archive))
	if !bytes.Contains(read(t, filepath.Join(*archives, "SHA256SUMS")), sum) {
		t.Errorf("SHA256SUMS lacks %s", sum)
	}

	parts := []string{"Go", "libxml2", "GCC", "PDFium", "github.com/duckdb/duckdb-go-bindings/lib/" + s.name}
	readme, ofSystem := read(t, filepath.Join(s.top, "README.txt")), partOfGlibc
	if s.isWindows() {
		parts, ofSystem = append(parts, "MinGW-w64"), partOfWindows
		if bytes.Count(readme, []byte("\r\n")) != bytes.Count(readme, []byte("\n")) {
			t.Error("README.txt has lines that do not end in CRLF")
		}
	}
	licences := string(read(t, s.licences))
	checkNotices(t, licences)
	for _, part := range parts {
		if !strings.Contains(licences, "==== "+part+" ====") {
			t.Errorf("the licence of %s is missing", part)
		}
	}

	needed := libraries(t, s)
	if len(needed) == 0 {
		t.Error("found no libraries in the program's headers")
	}
	for library := range needed {
		if !ofSystem.MatchString(library) {
			t.Errorf("it needs %s, which is not part of the system", library)
		}
	}
}

// libraries returns the shared libraries that the program cannot start without.
func libraries(t *testing.T, s system) map[string]bool {
	t.Helper()
	var names []string
	if s.isWindows() {
		f, err := pe.Open(s.program)
		check(t, err)
		defer f.Close()
		names, err = f.ImportedSymbols() // as symbol:library
		check(t, err)
	} else {
		f, err := elf.Open(s.program)
		check(t, err)
		defer f.Close()
		names, err = f.ImportedLibraries()
		check(t, err)
	}
	set := map[string]bool{}
	for _, name := range names {
		set[name[strings.IndexByte(name, ':')+1:]] = true
	}
	return set
}
