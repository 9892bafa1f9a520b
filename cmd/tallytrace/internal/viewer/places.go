package viewer

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"

	"tallytrace/cmd/tallytrace/internal/browse"
	"tallytrace/internal/report/model"
)

// counts is a table of them.
type counts struct {
	*browse.Case
	Rows []browse.Count
}

type devicePage struct {
	*browse.Device
	browse.DeviceDetails
	Case     *browse.Case
	Request  request
	Counts   counts
	Findings findingRows
	Chart    *chart
	Events   eventRows
	Routine  int64 // lines that are folded away
}

// window returns what was asked for, and the closed window to draw. With no ends that is election day, if the devices
// logged anything then.
func (s *Server) window(ctx context.Context, r request, f browse.Filter) (asked, drawn browse.Window, err error) {
	if asked, err = s.c.ParseWindow(r.Get("from"), r.Get("to")); err != nil {
		return asked, drawn, mistake{err}
	}
	if asked == (browse.Window{}) && r.Get("days") == "" && r.page != "events" &&
		slices.ContainsFunc(s.c.Devices, func(d *browse.Device) bool {
			return (d.DeviceID == f.Device || d.UnitID == f.Unit && f.Unit != "") && len(s.activity[d.DeviceID]) > 0
		}) && !s.c.Day.IsZero() {
		asked = browse.Window{From: s.c.Day}.Or(browse.Window{})
	}
	if drawn = asked; asked.From.IsZero() || asked.To.IsZero() {
		drawn, err = s.c.Extent(ctx, f)
	}
	return asked, asked.Or(drawn), err
}

func found[T any](item *T, err error) (*T, error) {
	if err != nil && !errors.Is(err, browse.ErrNotFound) {
		err = mistake{err}
	}
	return item, err
}

func (s *Server) device(ctx context.Context, r request) (page, error) {
	d, err := found(s.c.Device(r.Get("id")))
	if err != nil {
		return page{}, err
	}
	all, err := s.findings()
	if err != nil {
		return page{}, err
	}
	p, f := devicePage{Device: d, Case: s.c, Request: r}, browse.Filter{Device: d.DeviceID}
	if p.DeviceDetails, err = s.c.Details(ctx, d); err != nil {
		return page{}, err
	}
	p.Counts, p.Findings = counts{s.c, p.DeviceDetails.Counts}, s.rows(all.citing(d, s.byDevice[d.DeviceID]))
	var drawn browse.Window
	if f.Window, drawn, err = s.window(ctx, r, f); err != nil {
		return page{}, err
	}
	p.Chart = newChart(drawn, drawn.Step(dayBins)).zoomable(r, s.c.Day)
	everything, err := s.c.Histogram(ctx, f, drawn, p.Chart.step)
	if err != nil {
		return page{}, err
	}
	f.HidesRoutine, p.Chart.IsTall = r.Get("routine") == "", true
	bins, err := s.c.Activity(ctx, f, drawn, p.Chart.step)
	if err != nil {
		return page{}, err
	}
	s.addDevices(p.Chart, []*browse.Device{d}, bins, all)
	shown := total(bins[d.DeviceID])
	p.Routine = total(everything) - shown
	p.Events, err = s.eventRows(ctx, r, f, shown)
	return page{Title: "Device " + d.DeviceID, template: "device", Content: p}, err
}

func total(bins []browse.Bin) (events int64) {
	for _, b := range bins {
		events += b.Events
	}
	return events
}

// list is a page of things that some text finds.
type list[T any] struct {
	Request request
	Rows    []T
	Pager   pager
}

func listOf[T any](r request, all []T, texts func(T) []string) list[T] {
	l := list[T]{Request: r}
	l.Rows, l.Pager = onPage(r, slices.DeleteFunc(slices.Clone(all), func(item T) bool {
		return !mentions(r.Get("q"), texts(item)...)
	}))
	return l
}

func (s *Server) units(_ context.Context, r request) (page, error) {
	return page{Title: "Precincts", Section: "precincts", template: "precincts",
		Content: listOf(r, s.c.Units, func(u *browse.Unit) []string { return []string{u.Key, u.Name, u.Status} })}, nil
}

type unitPage struct {
	*browse.Unit
	Votes    []browse.Vote
	Counts   counts
	Findings findingRows
	Chart    *chart
	Pager    pager
}

func (s *Server) unit(ctx context.Context, r request) (page, error) {
	u, err := found(s.c.Unit(r.Get("id")))
	if err != nil {
		return page{}, err
	}
	all, err := s.findings()
	if err != nil {
		return page{}, err
	}
	details, err := s.c.UnitDetails(ctx, u)
	if err != nil {
		return page{}, err
	}
	f := browse.Filter{Unit: u.Key, HidesRoutine: true}
	if _, f.Window, err = s.window(ctx, r, f); err != nil {
		return page{}, err
	}
	p := unitPage{
		Unit:   u,
		Votes:  details.Votes,
		Counts: counts{s.c, details.Counts},
		Chart:  newChart(f.Window, f.Step(dayBins)).zoomable(r, s.c.Day),
		Findings: s.rows(
			slices.DeleteFunc(slices.Clone(all.all), func(f *model.Finding) bool { return f.UnitID != u.Key }),
		),
	}
	bins, err := s.c.Activity(ctx, f, f.Window, p.Chart.step)
	details.Devices, p.Pager = onPage(r, details.Devices)
	s.addDevices(p.Chart, details.Devices, bins, all)
	return page{Title: "Precinct " + u.Title(), Section: "precincts", template: "precinct", Content: p}, err
}

func (s *Server) files(_ context.Context, r request) (page, error) {
	return page{
		Title:    "Files",
		Section:  "files",
		template: "files",
		Content: listOf(
			r,
			s.c.Files,
			func(f *browse.File) []string { return []string{f.Path, f.Format, f.Status} },
		),
	}, nil
}

type filePage struct {
	browse.Excerpt
	Request        request
	Problems       []browse.Problem
	Event          *browse.Event
	Earlier, Later string
}

func (s *Server) file(ctx context.Context, r request) (page, error) {
	const around = 40
	f, err := found(s.c.File(r.Get("path")))
	if i := slices.IndexFunc(s.c.Files, func(f *browse.File) bool {
		return f.Path == r.Get("path") && strings.HasPrefix(f.SHA256, r.Get("sha256"))
	}); i >= 0 {
		f = s.c.Files[i]
	} else if err != nil {
		return page{}, err
	}
	line, err := strconv.ParseUint("0"+strings.TrimSpace(r.Get("line")), 10, 30)
	if err != nil {
		return page{}, mistake{errors.New("a line is a whole number")}
	}
	excerpts := []browse.Excerpt{browse.Near(f, int(line), around)}
	if err := s.c.Fill(ctx, excerpts); err != nil {
		return page{}, err
	}
	p := filePage{Excerpt: excerpts[0], Request: r}
	if p.From > 1 {
		p.Earlier = lineLink(f, max(1, p.From-around))
	}
	if len(p.Lines) > 0 && p.Lines[len(p.Lines)-1].Number >= p.To {
		p.Later = lineLink(f, p.To+around)
	}
	p.Problems, p.Event, err = s.c.FileDetails(ctx, f, p.Line)
	return page{Title: f.Path, Section: "files", template: "file", Content: p}, err
}
