package viewer

import (
	"html/template"
	"io/fs"
	"path"
	"strings"
	"sync"

	"tallytrace/cmd/tallytrace/internal/browse"
	"tallytrace/internal/base/text"
	"tallytrace/internal/evidence/notes"
	"tallytrace/internal/report/model"
)

// templates has one for each file of pages, inside the frame and with the shared parts.
var templates = sync.OnceValue(func() map[string]*template.Template {
	frame := template.Must(template.New("frame.html").Funcs(template.FuncMap{
		"link": link, "lineLink": lineLink, "minuteLink": minuteLink, "momentLink": momentLink, "clock": browse.Clock,
		"number": text.Number[int64], "count": text.Count[int64], "int64": func(n int) int64 { return int64(n) },
		"capital": model.Capitalise, "statuses": notes.Statuses,
		"words": func(all ...string) []string { return all },
		// Control and direction characters could make a line read as another.
		"plain": func(s string) string { return text.PrintableLines(strings.ReplaceAll(s, "\t", "  ")) },
	}).ParseFS(assets, "pages/frame.html", "pages/parts.html"))
	names, _ := fs.Glob(assets, "pages/*.html") // the pattern is ours
	all := map[string]*template.Template{}
	for _, name := range names {
		all[strings.TrimSuffix(path.Base(name), ".html")] =
			template.Must(template.Must(frame.Clone()).ParseFS(assets, name))
	}
	return all
})
