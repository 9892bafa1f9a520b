package verify

import (
	"context"
	"os"
	"slices"
	"strings"

	"tallytrace/ingest"
	"tallytrace/internal/base/ospath"
	"tallytrace/schema"
)

// original is an input of the case.
type original struct{ Path, Origin, SHA256 string }

// checkFolders names the files that the case's folders have and the case lacks. now gives the present place of each
// origin that was found.
func (r *Result) checkFolders(
	ctx context.Context, c *schema.Case, root string, files []original, now map[string]string,
) error {
	folders, err := ingest.Folders(ctx, c)
	if err != nil {
		return err
	}
	known, paths := map[string]bool{}, map[string][]string{}
	for _, f := range files {
		known[f.Origin], known[now[f.Origin]] = true, true
		paths[f.SHA256] = append(paths[f.SHA256], f.Path)
	}
	for _, dir := range folders {
		if root != "" {
			dir = movedTo(dir, ospath.Stored(root), files, now)
		} else if ospath.IsForeign(dir) {
			continue
		}
		if _, err := os.Stat(dir); err != nil {
			continue // its files have been called missing
		}
		others, failures, err := ingest.Survey(ctx, c, dir, known)
		if err != nil {
			return err
		}
		r.Unchecked = append(r.Unchecked, failures...)
		for _, f := range others {
			if known[f.Origin] = true; !slices.Contains(paths[f.SHA256], f.Path) {
				r.mismatch("not in the case: %s", f.Path)
			}
		}
	}
	return nil
}

// movedTo returns where a folder is now, as the files found under root show it, or "".
func movedTo(dir, root string, files []original, now map[string]string) string {
	for _, f := range files {
		rest, isInside := ospath.Below(f.Origin, dir)
		if !isInside || now[f.Origin] == "" {
			continue
		}
		moved, isWhole := strings.CutSuffix(now[f.Origin], "/"+rest)
		if isWhole && ospath.Within(moved, root) {
			return moved + "/" // without which a drive's letter is not its top
		}
		return root // only a part of the folder is there
	}
	return ""
}
