package viewer

import (
	"cmp"
	"context"
	"database/sql"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"net/http"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"tallytrace/cmd/tallytrace/internal/browse"
	"tallytrace/docs"
	"tallytrace/internal/base/duck"
	"tallytrace/internal/base/text"
)

const mostRows = 1000

type sqlPage struct {
	Request  request
	Header   []duck.Column
	Rows     [][]cell
	IsCut    bool
	Failure  error
	Views    []browse.View
	Cookbook []recipe

	s *Server
}

type cell struct {
	Text, Link       string
	IsNull, IsNumber bool
}

type recipe struct{ Question, SQL string }

var (
	recipes  = regexp.MustCompile("(?m)^([^\n?]+\\?)[^`]*?(?:`[^`\n]+`[^`]*?)*```sql\n((?s).*?)```")
	cookbook = sync.OnceValue(func() (all []recipe) {
		_, page, _ := strings.Cut(strings.ReplaceAll(docs.Querying, "\r", ""), "## Cookbook")
		page, _, _ = strings.Cut(page, "\n## ")
		for _, m := range recipes.FindAllStringSubmatch(page, -1) {
			if !strings.Contains(m[0], "--allow-files") {
				all = append(all, recipe{m[1], strings.TrimSpace(m[2])})
			}
		}
		return all
	})
)

func (s *Server) sql(ctx context.Context, r request) (page, error) {
	p := &sqlPage{Request: r, Views: s.views, Cookbook: cookbook(), s: s}
	shown := page{Title: "SQL", Section: "sql", template: "sql", Content: p}
	if query := r.Get("q"); strings.TrimSpace(query) != "" {
		if p.Failure = s.runLimited(ctx, query, p); p.Failure != nil {
			shown.status = http.StatusBadRequest
		}
	}
	return shown, nil
}

func (s *Server) runLimited(ctx context.Context, query string, out browse.Rows) error {
	ctx, cancel := context.WithTimeout(ctx, s.TimeLimit)
	defer cancel()
	err := s.c.Query(ctx, query, out)
	if err != nil && errors.Is(ctx.Err(), context.DeadlineExceeded) {
		return fmt.Errorf("the query was stopped after %v; --time-limit allows more", s.TimeLimit)
	}
	return err
}

// Columns implements browse.Rows.
func (p *sqlPage) Columns(columns []duck.Column) error {
	p.Header = columns
	return nil
}

// Row implements browse.Rows.
func (p *sqlPage) Row(values []sql.NullString) error {
	if p.IsCut = len(p.Rows) == mostRows; p.IsCut {
		return browse.ErrEnough
	}
	valueOf := func(name string) string {
		if i := slices.IndexFunc(p.Header, func(c duck.Column) bool { return c.Name == name }); i >= 0 {
			return values[i].String
		}
		return ""
	}
	row := make([]cell, len(values))
	for i, v := range values {
		row[i] = cell{Text: text.Clip(v.String, 1000), IsNull: !v.Valid, IsNumber: p.Header[i].IsNumber}
		if v.Valid {
			row[i].Link = p.s.linkOf(p.Header[i].Name, valueOf)
		}
	}
	p.Rows = append(p.Rows, row)
	return nil
}

// linkOf leads from a cell to its evidence, by the names of its row's columns.
func (s *Server) linkOf(column string, valueOf func(column string) string) string {
	switch value := valueOf(column); column {
	case "line", "file_id", "path":
		line, _ := strconv.Atoi(valueOf("line"))              // without one, the file's start is meant
		id, _ := strconv.ParseInt(valueOf("file_id"), 10, 32) // no file has 0
		f := s.c.FileWithID(int32(id))
		if f == nil && valueOf("path") != "" {
			f, _ = s.c.File(valueOf("path")) // an unknown one has no link
		}
		return lineLink(f, line)
	case "device_id", "previous_device_id":
		if _, err := s.c.Device(value); err == nil {
			return link("device", "id", value)
		}
	case "unit_id":
		return link("precinct", "id", value)
	case "id", "finding_id":
		if found, _ := s.findings(); found != nil && found.byID[value] != nil {
			return link("finding", "id", value)
		}
	case "template":
		return link("events", "template", value)
	}
	return ""
}

// csvRows writes a download. Its head is sent with the first row, so that an error before that can be a page.
type csvRows struct {
	w       http.ResponseWriter
	name    string
	out     *csv.Writer
	columns []duck.Column
}

func attach(w http.ResponseWriter, name, kind string) {
	w.Header().Set("Content-Type", kind+"; charset=utf-8")
	w.Header().Set("Content-Disposition", `attachment; filename="`+name+`"`)
}

// Columns implements browse.Rows.
func (c *csvRows) Columns(columns []duck.Column) error {
	c.columns = columns
	return nil
}

func (c *csvRows) begin() {
	if c.out == nil {
		attach(c.w, c.name, "text/csv")
		c.out = csv.NewWriter(c.w)
		names := make([]string, len(c.columns))
		for i, column := range c.columns {
			names[i] = text.Cell(column.Name)
		}
		_ = c.out.Write(names) // the writer keeps its error
	}
}

// Row implements browse.Rows.
func (c *csvRows) Row(values []sql.NullString) error {
	c.begin()
	cells := make([]string, len(values))
	for i, v := range values {
		if cells[i] = v.String; !c.columns[i].IsNumber {
			cells[i] = text.Cell(v.String)
		}
	}
	return c.out.Write(cells)
}

// download sends a selection of events or its SQL, or the answer to a query.
func (s *Server) download(ctx context.Context, w http.ResponseWriter, r request) (err error) {
	rows := &csvRows{w: w, name: r.page}
	if r.page == "sql.csv" {
		if err = s.runLimited(ctx, r.Get("q"), rows); err != nil {
			err = mistake{err}
		}
	} else {
		f, _, unread := s.filter(ctx, r)
		if unread != nil {
			return unread
		} else if r.page == "events.sql" {
			attach(w, r.page, "text/plain")
			_, _ = io.WriteString(w, f.SQL()+";\n") // the browser may have left
			return nil
		}
		err = s.c.Query(ctx, f.SQL(), rows)
	}
	if err != nil && rows.out == nil {
		return err
	}
	rows.begin()
	if rows.out.Flush(); cmp.Or(err, rows.out.Error()) != nil {
		panic(http.ErrAbortHandler) // so that the browser does not take a part for the whole
	}
	return nil
}
