package viewer

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"time"

	"tallytrace/cmd/tallytrace/internal/browse"
	"tallytrace/internal/base/text"
	"tallytrace/internal/report/model"
)

// findingRows is a table of findings.
type findingRows struct {
	Rows     []*model.Finding
	Names    model.Names
	Request  request // whose filter a link to a finding keeps
	HasTicks bool
}

func (s *Server) rows(some []*model.Finding) findingRows {
	return findingRows{Rows: some, Names: s.report.Names, Request: request{Values: map[string][]string{}}}
}

// orders are the ways to sort findings. They come gravest first.
var orders = map[string]func(a, b *model.Finding) int{
	"ballots": func(a, b *model.Finding) int {
		return cmp.Compare(*cmp.Or(b.Ballots, new(int64)), *cmp.Or(a.Ballots, new(int64)))
	},
	"rule":   func(a, b *model.Finding) int { return cmp.Compare(a.Rule, b.Rule) },
	"status": func(a, b *model.Finding) int { return cmp.Compare(b.Status, a.Status) },
	"subject": func(a, b *model.Finding) int {
		return cmp.Or(cmp.Compare(a.SubjectKind, b.SubjectKind), len(a.Subject)-len(b.Subject),
			cmp.Compare(a.Subject, b.Subject))
	},
}

// choose returns the findings that a request's filter finds, in its order, and also the one that it names.
func (s *Server) choose(r request, all *findings) []*model.Finding {
	is := func(name, value string) bool { return r.Get(name) == "" || r.Get(name) == value }
	chosen := slices.DeleteFunc(slices.Clone(all.all), func(f *model.Finding) bool {
		return f.ID != r.Get("id") && (!is("severity", f.Severity) || !is("status", f.Status) || !is("rule", f.Rule) ||
			r.Get("q") != "" && !mentions(r.Get("q"), f.ID, f.Rule, f.Run.Title, s.report.Names.Say(f)))
	})
	if order := orders[r.Get("sort")]; order != nil {
		slices.SortStableFunc(chosen, order)
	}
	return chosen
}

type findingsPage struct {
	findingRows
	Rules, Orders []string
	Pager         pager
	Form          noteForm
	HasAny        bool
}

func (s *Server) findingList(_ context.Context, r request) (page, error) {
	all, err := s.findings()
	if err != nil {
		return page{}, err
	}
	p := findingsPage{findingRows: findingRows{Names: s.report.Names, Request: r, HasTicks: true},
		Orders: slices.Sorted(maps.Keys(orders)), HasAny: len(all.all) > 0,
		Form: noteForm{Status: "asked", By: s.noted.lastAuthor(), Back: r.With("page", r.Get("page"))}}
	p.Rows, p.Pager = onPage(r, s.choose(r, all))
	for _, rule := range s.report.Rules {
		if rule.Findings > 0 {
			p.Rules = append(p.Rules, rule.ID)
		}
	}
	return page{Title: "Findings", Section: "findings", template: "findings", Content: p}, nil
}

type findingPage struct {
	*model.Finding
	Names                model.Names
	Request              request
	Place, Of            int
	Previous, Next, List string
	SubjectLink          string
	Chart                *chart
	Proofs               []proof
	Form                 noteForm
}

// proof is one place that a finding cites.
type proof struct {
	browse.Excerpt
	Where string
	At    browse.Citation
}

func (s *Server) finding(ctx context.Context, r request) (page, error) {
	all, err := s.findings()
	if err != nil {
		return page{}, err
	}
	f := all.byID[r.Get("id")]
	if f == nil {
		return page{}, fmt.Errorf("%w finding %s. An id changes when its finding does", browse.ErrNotFound,
			text.Quote(r.Get("id")))
	}
	chosen := s.choose(r, all)
	at := slices.Index(chosen, f)
	p := findingPage{Finding: f, Names: s.report.Names, Request: r, Place: at + 1, Of: len(chosen),
		List: r.To("findings", "id", ""), Form: noteForm{IDs: []string{f.ID}, Status: f.Status,
			By: s.noted.lastAuthor(), Back: r.With()}}
	if at > 0 {
		p.Previous = r.With("id", chosen[at-1].ID)
	}
	if at+1 < len(chosen) {
		p.Next = r.With("id", chosen[at+1].ID)
	}
	if d, err := s.c.Device(f.Subject); err == nil && f.SubjectKind == "device" {
		p.SubjectLink = link("device", "id", d.DeviceID)
	} else if u, err := s.c.Unit(f.UnitID); err == nil {
		p.SubjectLink = link("precinct", "id", u.Key)
	}
	if p.Proofs, err = s.proofs(ctx, f); err == nil {
		p.Chart, err = s.chartOf(ctx, f, all)
	}
	return page{Title: f.Run.Title, Section: "findings", template: "finding", Content: p}, err
}

func (s *Server) proofs(ctx context.Context, f *model.Finding) ([]proof, error) {
	const around = 2
	proofs := make([]proof, len(f.Evidence))
	var excerpts []browse.Excerpt
	for i, e := range f.Evidence {
		proofs[i] = proof{Excerpt: browse.Excerpt{File: s.c.FileWithID(e.File.FileID)}, Where: e.Where()}
		if e.Line != nil {
			excerpts = append(excerpts, browse.Near(proofs[i].File, *e.Line, around))
		}
	}
	err := s.c.Fill(ctx, excerpts)
	for i, e := range f.Evidence {
		if e.Line != nil {
			proofs[i].Excerpt, excerpts = excerpts[0], excerpts[1:]
		}
	}
	for _, at := range s.byFinding[f.ID] {
		if at.Position <= len(proofs) {
			proofs[at.Position-1].At = at
		}
	}
	return proofs, err
}

// chartOf draws a finding's evidence on the timelines of its devices. It is nil if the finding cites none.
func (s *Server) chartOf(ctx context.Context, f *model.Finding, all *findings) (*chart, error) {
	const mostLanes, margin = 6, time.Hour
	var devices []*browse.Device
	var times []time.Time
	for _, at := range s.byFinding[f.ID] {
		d, err := s.c.Device(at.DeviceID)
		if err == nil && !slices.Contains(devices, d) && len(devices) < mostLanes {
			devices = append(devices, d)
		}
		if slices.Contains(devices, d) && !at.Clock.IsZero() {
			times = append(times, at.Clock)
		}
	}
	if len(devices) == 0 {
		return nil, nil //nolint:nilnil // no chart is no error
	}
	w := s.day
	slices.SortFunc(times, time.Time.Compare)
	if slices.ContainsFunc(times, func(t time.Time) bool { return !w.Holds(t) }) {
		w = browse.Window{
			From: times[0].Add(-margin).Truncate(margin),
			To:   times[len(times)-1].Add(2 * margin).Truncate(margin),
		}
	}
	c, bins := newChart(w, w.Step(dayBins)), map[string][]browse.Bin{}
	if c.IsTall = len(devices) == 1; c.IsTall {
		c.Brush = link("device", "id", devices[0].DeviceID)
	}
	for _, d := range devices {
		own, err := s.c.Activity(ctx, browse.Filter{Device: d.DeviceID, Window: w, HidesRoutine: true}, w, c.step)
		if maps.Copy(bins, own); err != nil {
			return nil, err
		}
	}
	only := *f
	only.IsOfFormat = false // its own marks are wanted, whatever it comes of
	s.addDevices(c, devices, bins, &findings{byID: map[string]*model.Finding{f.ID: &only}, ofDevice: all.ofDevice})
	return c, nil
}
