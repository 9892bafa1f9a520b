package rules

import (
	"embed"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

//go:embed starter
var starter embed.FS

// NewPack makes a pack with one working rule and its fixtures, in a folder that is new or empty.
func NewPack(dir string) error {
	abs, err := filepath.Abs(dir)
	if err != nil {
		return err
	}
	if name := filepath.Base(abs); isBuiltIn(name) {
		return fmt.Errorf("%s is the name of a built-in pack or rule, which --pack would run in place of yours: "+
			"choose another", name)
	}
	if entries, _ := os.ReadDir(dir); len(entries) > 0 {
		return fmt.Errorf("%s is not empty: name a new folder for the pack", dir)
	}
	files, err := fs.Sub(starter, "starter")
	if err != nil {
		return err
	}
	return os.CopyFS(dir, files)
}
