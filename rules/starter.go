package rules

import (
	"embed"
	"fmt"
	"io/fs"
	"os"
)

//go:embed starter
var starter embed.FS

// NewPack makes a pack with one working rule and its fixtures, in a folder that is new or empty.
func NewPack(dir string) error {
	if entries, _ := os.ReadDir(dir); len(entries) > 0 {
		return fmt.Errorf("%s is not empty: name a new folder for the pack", dir)
	}
	files, err := fs.Sub(starter, "starter")
	if err != nil {
		return err
	}
	return os.CopyFS(dir, files)
}
