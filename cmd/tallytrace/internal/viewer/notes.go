package viewer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"os"
	"slices"
	"strings"
	"sync"
	"time"

	"tallytrace/cmd/tallytrace/internal/browse"
	"tallytrace/internal/base/text"
	"tallytrace/internal/evidence/notes"
	"tallytrace/internal/report/build"
	"tallytrace/internal/report/model"
)

// findings are the audit's, as the notes stood at one moment. They never change.
type findings struct {
	all       []*model.Finding
	byID      map[string]*model.Finding
	ofDevice  map[string][]*model.Finding // gravest first
	explained []string                    // by notes
	book      *notes.Book
}

// noted keeps what depends on the notes until their file changes, which another program may do too.
type noted struct {
	sync.Mutex
	size     int64
	changed  time.Time
	findings *findings
	author   string

	building  sync.Mutex
	report    *model.Report
	explained []string // in that report
}

func (s *Server) findings() (*findings, error) {
	n := &s.noted
	n.Lock()
	defer n.Unlock()
	var size int64
	var changed time.Time
	if info, err := os.Stat(s.Notes); err == nil {
		size, changed = info.Size(), info.ModTime()
	}
	if n.findings != nil && size == n.size && changed.Equal(n.changed) {
		return n.findings, nil
	}
	book, err := notes.Read(s.Notes)
	if err != nil { // the evidence can still be looked at
		book = &notes.Book{Problems: []string{err.Error()}}
	}
	found := &findings{byID: map[string]*model.Finding{}, ofDevice: map[string][]*model.Finding{}, book: book}
	for _, original := range s.report.Findings {
		f := new(*original)
		if found.all, found.byID[f.ID] = append(found.all, f), f; f.SubjectKind == "device" {
			found.ofDevice[f.Subject] = append(found.ofDevice[f.Subject], f)
		}
	}
	found.explained = build.Annotate(found.all, s.c.Day, book)
	n.size, n.changed, n.findings = size, changed, found
	return found, nil
}

func (n *noted) problems() []string {
	const most = 3
	n.Lock()
	defer n.Unlock()
	return n.findings.book.Problems[:min(most, len(n.findings.book.Problems))]
}

// lastAuthor is who wrote the last note here, or else the user who started the viewer.
func (n *noted) lastAuthor() string {
	n.Lock()
	defer n.Unlock()
	return cmp.Or(n.author, notes.Author())
}

// reportWith returns the report in which the explained findings put no ballot in question.
func (s *Server) reportWith(ctx context.Context, found *findings) (*model.Report, error) {
	if len(found.explained) == 0 {
		return s.report, nil
	}
	n := &s.noted
	n.building.Lock()
	defer n.building.Unlock()
	if !slices.Equal(n.explained, found.explained) {
		r, err := build.Report(ctx, s.c.Case, build.Needs{Notes: found.book})
		if err != nil {
			return nil, err
		}
		n.report, n.explained = r, found.explained
	}
	return n.report, nil
}

// citing returns a device's own findings, and then the others of this election that cite its log.
func (all *findings) citing(d *browse.Device, citations []browse.Citation) []*model.Finding {
	own := slices.Clone(all.ofDevice[d.DeviceID])
	for _, at := range citations {
		if f := all.byID[at.FindingID]; f != nil && !f.IsOfFormat && !slices.Contains(own, f) {
			own = append(own, f)
		}
	}
	return own
}

// noteForm is a note that is being written.
type noteForm struct {
	IDs                    []string
	Status, By, Text, Back string
	Failure                error
}

func (s *Server) addNote(w http.ResponseWriter, r *http.Request) {
	r.Body = http.MaxBytesReader(w, r.Body, 4<<20)
	err := r.ParseForm()
	form := noteForm{IDs: r.PostForm["id"], Status: r.PostForm.Get("status"), By: r.PostForm.Get("by"),
		Text: strings.ReplaceAll(r.PostForm.Get("text"), "\r\n", "\n"), Back: r.PostForm.Get("back")}
	if err != nil {
		err = mistake{err}
	} else {
		err = s.save(form)
	}
	back, unread := url.Parse(form.Back)
	if unread != nil || !slices.Contains([]string{"./finding", "./findings"}, back.Path) ||
		back.Scheme+back.Host != "" {
		back = &url.URL{Path: "./findings"}
	}
	if form.Failure = err; err != nil { // what was typed is given back
		s.show(w, page{Title: "The note was not saved", Section: "findings", template: "unsaved", Content: form,
			status: statusOf(err)}, nil)
		return
	}
	asked := request{back.Query(), strings.TrimPrefix(back.Path, "./")}
	http.Redirect(w, r, asked.With("saved", fmt.Sprint(len(form.IDs)), "page", asked.Get("page")), http.StatusSeeOther)
}

func (s *Server) save(form noteForm) error {
	found, err := s.findings()
	if err != nil {
		return err
	}
	status, err := notes.ParseStatus(form.Status)
	if len(form.IDs) == 0 {
		err = errors.New("no finding was chosen; go back, and tick at least one")
	}
	var all []notes.Note
	for _, id := range form.IDs {
		if found.byID[id] == nil {
			return fmt.Errorf("%w finding %s", browse.ErrNotFound, text.Quote(id))
		}
		n, unmade := notes.New(build.About(found.byID[id], s.c.Day), status, form.By, form.Text)
		all, err = append(all, n), cmp.Or(err, unmade)
	}
	if err != nil {
		return mistake{err}
	}
	s.noted.Lock()
	defer s.noted.Unlock()
	s.noted.author = strings.TrimSpace(form.By)
	return notes.Append(s.Notes, all...)
}
