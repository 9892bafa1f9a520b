package load

import (
	"context"
	"database/sql"
	"encoding/json"
	"os"
	"slices"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/base/ospath"
	"tallytrace/schema"
)

// foldersKey is where a case's settings list the folders that it was given whole. A file's origin cannot tell that:
// a file that was named alone has neighbours that are no concern of the case.
const foldersKey = "folders"

// Folders returns the absolute paths of the folders that a case was given.
func Folders(ctx context.Context, c *schema.Case) ([]string, error) {
	_, folders, err := readFolders(ctx, c.DB())
	return folders, err
}

func readFolders(ctx context.Context, q duck.Querier) (all map[string]json.RawMessage, folders []string, err error) {
	stored, err := duck.One[string](ctx, q, "SELECT settings FROM tt_raw.meta")
	all = map[string]json.RawMessage{}
	if err == nil && stored != "" {
		err = json.Unmarshal([]byte(stored), &all)
	}
	if err == nil && all[foldersKey] != nil {
		err = json.Unmarshal(all[foldersKey], &folders)
	}
	return all, folders, err
}

// keepFolders stores the ledger's folders and those among roots, less any from which the case has no file.
func (l *ledger) keepFolders(ctx context.Context, conn *sql.Conn, roots []string) error {
	folders := slices.Clone(l.folders)
	for _, root := range roots {
		if info, err := os.Stat(root); err == nil && info.IsDir() {
			folders = append(folders, root)
		}
	}
	folders = slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(folders))), func(dir string) bool {
		return !slices.ContainsFunc(l.files, func(e *entry) bool { return ospath.Within(e.Origin, dir) })
	})
	settings, stored, err := readFolders(ctx, conn)
	if err != nil || slices.Equal(stored, folders) {
		return err
	}
	if settings[foldersKey], err = json.Marshal(folders); err != nil {
		return err
	}
	encoded, err := json.Marshal(settings)
	if err == nil {
		_, err = conn.ExecContext(ctx, "UPDATE tt_raw.meta SET settings = ?", string(encoded))
	}
	return err
}
