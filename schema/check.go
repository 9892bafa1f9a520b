package schema

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/base/ospath"
)

// checkFile refuses what is plainly no DuckDB file, before DuckDB sees it.
func checkFile(path string) error {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return fmt.Errorf("%s: there is no such case; `tallytrace ingest --db` makes one", path)
	case err != nil:
		return err
	case !info.Mode().IsRegular():
		return fmt.Errorf("%s is not a case: it is not an ordinary file", path)
	}
	f, err := os.Open(path)
	if ospath.IsInUse(err) {
		return fmt.Errorf("%s is locked: another program has it open. Close that, and try again", path)
	} else if err != nil {
		return err
	}
	defer f.Close()
	head := make([]byte, 12)
	if _, err := io.ReadFull(f, head); err != nil || string(head[8:]) != "DUCK" {
		return fmt.Errorf(
			"%s is not a case: it is not a DuckDB database, or its start is damaged. It was left untouched",
			path,
		)
	}
	return nil
}

// formatVersion returns the attached database's version, if this program can use it.
func formatVersion(ctx context.Context, q duck.Querier, path string) (int, error) {
	version, err := duck.One[int](ctx, q, "SELECT format_version FROM tt_raw.meta")
	switch {
	case err != nil && !strings.HasPrefix(err.Error(), "Catalog Error"):
		return 0, explain(path, err)
	case version < 1:
		return 0, fmt.Errorf("%s is a DuckDB database, but not a tallytrace case. It was left untouched", path)
	case version > FormatVersion:
		return 0, fmt.Errorf(
			"%s was written by a newer tallytrace (case format %d; "+
				"this one reads up to %d). It was left untouched: upgrade to open it",
			path,
			version,
			FormatVersion,
		)
	}
	return version, nil
}

// explain puts a failure of the case's file in the user's terms. Any other error is returned as it is.
func explain(path string, err error) error {
	if err == nil {
		return nil
	}
	says := func(phrases ...string) bool {
		return slices.ContainsFunc(phrases, func(p string) bool { return strings.Contains(err.Error(), p) })
	}
	switch {
	case says("Could not set lock", "File is already open", "used by another process", "Sharing violation"):
		return fmt.Errorf("%s is locked: another program has it open. Close that, and try again (%w)", path, err)
	case says("No space left", "File too large", "Disk quota", "not enough space on the disk"):
		return fmt.Errorf(
			"%s: the disk is full. The case holds what it held before; make room and run the command again (%w)",
			path,
			err,
		)
	case says("Out of Memory"):
		return fmt.Errorf("%s: the work does not fit in the memory allowed; raise --memory-limit (%w)", path, err)
	case says("newer version of DuckDB", "version number"):
		return fmt.Errorf(
			"%s was written by a newer DuckDB than this program has. It was left untouched (%w)",
			path,
			err,
		)
	case says("Corrupt", "checksum", "Could not read enough "+
		"bytes", "Could not read all bytes", "Serialization Error", "not a valid DuckDB"):
		return fmt.Errorf("%s is damaged, and was left untouched. Ingest the evidence into a new case (%w)", path, err)
	case says("Permission denied", "Read-only file system", "Access is denied", "write protected"):
		return fmt.Errorf("%s cannot be written: %w", path, err)
	}
	return err
}
