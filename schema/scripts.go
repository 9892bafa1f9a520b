package schema

import (
	"context"
	"embed"
	"fmt"
	"io/fs"
	"path"

	"tallytrace/internal/base/duck"
)

//go:embed sql/*/*.sql sql/views/*/*.sql
var sqlFiles embed.FS

// script is one embedded file of SQL.
type script struct {
	name string
	text string
}

// scripts returns the files of a folder under sql/, in order of name.
func scripts(dir string) []script {
	names, err := fs.Glob(sqlFiles, "sql/"+dir+"/*.sql")
	if err != nil {
		panic(err) // the pattern is ours
	}
	var all []script
	for _, name := range names {
		text, err := sqlFiles.ReadFile(name)
		if err != nil {
			panic(err) // it is embedded
		}
		all = append(all, script{name: path.Base(name), text: string(text)})
	}
	return all
}

func (s script) run(ctx context.Context, tx *Tx) error {
	if err := duck.Exec(ctx, tx.conn, s.text); err != nil {
		return fmt.Errorf("%s: %w", s.name, err)
	}
	return nil
}
