package viewer

import (
	"context"
	"slices"
	"strings"
	"time"

	"tallytrace/cmd/tallytrace/internal/browse"
	"tallytrace/internal/base/text"
)

// eventRows is a table of events.
type eventRows struct {
	Rows       []browse.Event
	Pager      pager
	IsOfDevice bool
}

func (s *Server) eventRows(ctx context.Context, r request, f browse.Filter, total int64) (rows eventRows, err error) {
	rows = eventRows{Pager: r.pager(int(total)), IsOfDevice: r.page == "device"}
	if int64(r.offset()) < total {
		rows.Rows, err = s.c.Events(ctx, f, r.offset(), pageRows)
	}
	return rows, err
}

// filter reads the selection of a request.
func (s *Server) filter(ctx context.Context, r request) (f browse.Filter, drawn browse.Window, err error) {
	f = browse.Filter{Text: strings.TrimSpace(r.Get("q")), Meaning: r.Get("meaning"), Template: r.Get("template"),
		Except: r.Get("except"), HidesRoutine: r.Get("routine") == "hide"}
	if id := strings.TrimSpace(r.Get("device")); id != "" {
		d, err := found(s.c.Device(id))
		if err != nil {
			return f, drawn, err
		}
		f.Device = d.DeviceID
	}
	if name := strings.TrimSpace(r.Get("precinct")); name != "" {
		u, err := found(s.c.Unit(name))
		if err != nil {
			return f, drawn, err
		}
		f.Unit = u.Key
	}
	f.Window, drawn, err = s.window(ctx, request{r.Values, "events"}, f)
	return f, drawn, err
}

type eventsPage struct {
	Request   request
	Meanings  []string
	Chart     *chart
	Events    eventRows
	SQL       string
	Mistake   error
	IsGuarded bool // some text is not searched
}

func (s *Server) events(ctx context.Context, r request) (page, error) {
	p := &eventsPage{Request: r, Meanings: append(slices.Clone(s.meanings), browse.Unknown, browse.Failed)}
	shown := page{Title: "Events", Section: "events", template: "events", Content: p}
	f, drawn, err := s.filter(ctx, r)
	if err != nil { // the form stays, to be corrected
		p.Mistake, shown.status = err, statusOf(err)
		return shown, nil
	}
	p.SQL, p.Chart = f.SQL(), newChart(drawn, drawn.Step(dayBins)).zoomable(r, s.c.Day)
	p.IsGuarded = f.Text != "" && !s.c.Policy.KeepSecrets &&
		slices.ContainsFunc(s.c.Devices, func(d *browse.Device) bool { return s.c.FileWithID(d.FileIDs[0]).IsPrivate })
	bins, err := s.c.Histogram(ctx, f, drawn, p.Chart.step)
	if err != nil {
		return shown, err
	}
	p.Chart.IsTall, p.Chart.Caption = true, "The tallest is "+text.Count(peak(bins, events), "event")+"."
	p.Chart.Lanes = []lane{{Casts: p.Chart.bars(bins, events, peak(bins, events)), Description: p.Chart.Caption}}
	if i := slices.IndexFunc(bins, func(b browse.Bin) bool { return b.At.IsZero() }); i >= 0 {
		p.Chart.Caption += " Not drawn: " + text.Count(
			bins[i].Events,
			"event",
		) + " with no time, or one far from these."
	}
	if end := endOfFirst(int64(r.offset()+pageRows), bins, p.Chart.step); f.Device == "" && !end.IsZero() &&
		(f.To.IsZero() || end.Before(f.To)) {
		f.To = end // nothing later is on this page, so it need not be sorted
	}
	p.Events, err = s.eventRows(ctx, r, f, total(bins))
	return shown, err
}

// endOfFirst returns a time before which bins show at least n events, or zero if they do not have so many.
func endOfFirst(n int64, bins []browse.Bin, step time.Duration) time.Time {
	for _, b := range bins {
		if b.At.IsZero() {
			continue
		} else if n -= b.Events; n <= 0 {
			return b.At.Add(step)
		}
	}
	return time.Time{}
}
