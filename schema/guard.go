package schema

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"tallytrace/internal/base/sqltext"
)

// CheckSQL refuses SQL from elsewhere that has side effects, or that would open the case's own file. DuckDB allows
// that file even where it allows no other, and closing it again releases DuckDB's lock.
func (c *Case) CheckSQL(sql string) error {
	if err := sqltext.CheckReadOnly(sql); err != nil {
		return err
	}
	use := sqltext.Files(sql)
	for _, path := range use.Paths {
		if c.isNamedBy(path) {
			return fmt.Errorf("SQL cannot open the case's own file, which %q names: use its views", path)
		}
	}
	if use.Function != "" && !c.opts.AllowFiles {
		return fmt.Errorf("%s() is not allowed: file system operations are disabled", use.Function)
	}
	return nil
}

// isNamedBy reports whether a path or a pattern leads to the case's file, without opening it.
func (c *Case) isNamedBy(pattern string) bool {
	own, err := os.Stat(c.path)
	if err != nil {
		return false
	}
	matches, _ := filepath.Glob(pattern) // what is no pattern may still be a path
	for _, path := range append(matches, pattern) {
		if info, err := os.Stat(path); err == nil && os.SameFile(info, own) {
			return true
		}
	}
	return false
}

// attachment is the file that DuckDB has open. Once the case is restricted it has a second lock, which unlike
// DuckDB's outlasts SQL that opens the file by a path that CheckSQL cannot see.
type attachment struct {
	file     string
	writable bool
	release  func()
}

// check refuses a file that DuckDB cannot write, or on which another process holds the second lock.
func (a attachment) check(name string) error {
	// DuckDB takes what follows a "?" for a URL's query, and so misplaces its write-ahead log.
	if a.writable && strings.Contains(strings.TrimPrefix(a.file, `\\?\`), "?") {
		return fmt.Errorf(`cannot write %s: DuckDB does not allow a "?" in a case's full path; choose another`, name)
	}
	release, isTaken := lockFile(a.file, a.writable)
	if release(); isTaken {
		return fmt.Errorf("%s is locked: another tallytrace is using it", name)
	}
	return nil
}
