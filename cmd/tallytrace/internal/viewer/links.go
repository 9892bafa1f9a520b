package viewer

import (
	"fmt"
	"maps"
	"net/url"
	"strconv"
	"time"

	"tallytrace/cmd/tallytrace/internal/browse"
)

// link returns the address of a page, from its parameters' names and values in turn. Empty ones are left out.
func link(page string, pairs ...string) string { return request{url.Values{}, page}.With(pairs...) }

// With returns the address of the same page with some parameters changed, from its first rows.
func (r request) With(pairs ...string) string {
	values := maps.Clone(r.Values)
	delete(values, "page")
	delete(values, "saved")
	for i := 0; i+1 < len(pairs); i += 2 {
		values[pairs[i]] = pairs[i+1 : i+2]
	}
	maps.DeleteFunc(values, func(_ string, v []string) bool { return len(v) == 0 || v[0] == "" })
	if len(values) == 0 {
		return "./" + r.page
	}
	return "./" + r.page + "?" + values.Encode()
}

// To is With for another page.
func (r request) To(page string, pairs ...string) string {
	return request{r.Values, page}.With(pairs...)
}

func stamp(t time.Time) string { return t.Format("2006-01-02T15:04:05") }

func (r request) within(w browse.Window) string {
	return r.With("from", stamp(w.From), "to", stamp(w.To))
}

func lineLink(f *browse.File, line int) string {
	if f == nil {
		return ""
	} else if line == 0 {
		return link("file", "path", f.Path, "sha256", shortHash(f))
	}
	return link("file", "path", f.Path, "sha256", shortHash(f), "line", fmt.Sprint(line)) + "#cited"
}

// shortHash tells two versions of one path apart.
func shortHash(f *browse.File) string { return f.SHA256[:min(8, len(f.SHA256))] }

// minuteLink leads to what the other devices did in an event's minute.
func minuteLink(e browse.Event) string {
	w := browse.Around(e.Clock)
	return link("events", "from", stamp(w.From), "to", stamp(w.To), "except", e.DeviceID)
}

// momentLink leads to an event on its device's timeline.
func momentLink(device string, t time.Time) string {
	if t.IsZero() {
		return link("device", "id", device)
	}
	const margin = 5 * time.Minute
	from := t.Truncate(time.Minute).Add(-margin)
	return link("device", "id", device, "from", stamp(from), "to", stamp(from.Add(2*margin))) + "#timeline"
}

// pager is one page of a long list.
type pager struct {
	First, Last, Total int
	Previous, Next     string
}

const pageRows = 100

// offset is how many rows come before the page that is asked for.
func (r request) offset() int {
	const mostPages = 10_000
	n, _ := strconv.Atoi(r.Get("page")) // anything else is the first
	return (min(max(n, 1), mostPages) - 1) * pageRows
}

func (r request) pager(total int) pager {
	offset := r.offset()
	p := pager{First: min(offset+1, total), Last: min(offset+pageRows, total), Total: total}
	if offset > 0 {
		p.Previous = r.With("page", fmt.Sprint(min(offset, total+pageRows-1)/pageRows))
	}
	if p.Last < total {
		p.Next = r.With("page", fmt.Sprint(offset/pageRows+2))
	}
	return p
}

func onPage[T any](r request, all []T) ([]T, pager) {
	return all[min(r.offset(), len(all)):min(r.offset()+pageRows, len(all))], r.pager(len(all))
}
