package viewer

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"tallytrace/cmd/tallytrace/internal/browse"
	"tallytrace/internal/evidence/notes"
	"tallytrace/internal/report/model"
)

type overview struct {
	Request  request
	Report   *model.Report
	Steps    []step
	Statuses []tally
	Chart    *chart
	Pager    pager
	IsOneDay bool
}

// step is a box of the trace, with a bar that is its share of the largest count.
type step struct {
	model.StepBox
	Percent int64
}

type tally struct {
	Status   notes.Status
	Findings int64
}

func (s *Server) overview(ctx context.Context, r request) (page, error) {
	found, err := s.findings()
	if err != nil {
		return page{}, err
	}
	o := overview{Request: r, Chart: newChart(s.day, s.dayStep), IsOneDay: !s.c.Day.IsZero()}
	if o.Report, err = s.reportWith(ctx, found); err != nil {
		return page{}, err
	}
	var largest int64 = 1
	for _, counted := range o.Report.Trace {
		largest = max(largest, counted.Ballots)
	}
	for _, box := range o.Report.StepBoxes() {
		if o.Steps = append(o.Steps, step{StepBox: box}); box.Count != nil {
			o.Steps[len(o.Steps)-1].Percent = 100 * box.Count.Ballots / largest
		}
	}
	for _, status := range notes.Statuses() {
		t := tally{Status: status}
		for _, f := range found.all {
			if f.Status == string(status) {
				t.Findings++
			}
		}
		o.Statuses = append(o.Statuses, t)
	}
	var shown []*browse.Device
	shown, o.Pager = onPage(r, s.oddFirst(r.Get("q"), found))
	s.addDevices(o.Chart, shown, s.activity, found)
	return page{Title: "Overview", Section: "overview", template: "overview", Content: o}, nil
}

// oddFirst returns the devices that some text finds: first by their findings that are not explained, then by whether
// their count differs, then by their faults.
func (s *Server) oddFirst(query string, found *findings) []*browse.Device {
	devices := slices.DeleteFunc(slices.Clone(s.c.Devices), func(d *browse.Device) bool {
		return !mentions(query, d.DeviceID, d.Model, d.UnitID, d.UnitName)
	})
	type oddness struct{ findings, faults int }
	odd := map[*browse.Device]oddness{}
	for _, d := range devices {
		var o oddness
		for _, f := range found.ofDevice[d.DeviceID] {
			if f.Status != string(notes.Explained) {
				o.findings += weight[f.Severity]
			}
		}
		if d.CountStatus == "differs" {
			o.findings += weight["medium"]
		}
		for _, b := range s.activity[d.DeviceID] {
			o.faults += int(b.Faults)
		}
		odd[d] = o
	}
	slices.SortStableFunc(devices, func(a, b *browse.Device) int {
		return cmp.Or(odd[b].findings-odd[a].findings, odd[b].faults-odd[a].faults)
	})
	return devices
}

// mentions reports whether each word of a query is in some text.
func mentions(query string, texts ...string) bool {
	words := strings.Fields(strings.ToLower(query))
	if len(words) == 0 {
		return true
	}
	all := strings.ToLower(strings.Join(texts, " "))
	return !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(all, word) })
}
