// Package viewer serves a case to a browser on this computer. Its pages are made here, and need no script to be read.
package viewer

import (
	"bytes"
	"context"
	"crypto/rand"
	"crypto/subtle"
	"embed"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"tallytrace/cmd/tallytrace/internal/browse"
)

//go:embed pages static
var assets embed.FS

// Options are the choices of a viewer.
type Options struct {
	Notes     string        // the file of notes
	TimeLimit time.Duration // for a query
}

// Server is a viewer of one case.
type Server struct {
	Options
	c     *browse.Case
	token string
	port  string
	*loaded
	noted noted
}

// Listen opens a port of the loopback address. Port 0 is any that is free.
func Listen(ctx context.Context, port uint16) (net.Listener, error) {
	l, err := new(net.ListenConfig).Listen(ctx, "tcp4", fmt.Sprint("127.0.0.1:", port))
	if cause, ok := errors.AsType[*net.OpError](err); ok {
		return nil, fmt.Errorf(
			"cannot listen on port %d (%w); choose another with --port, or leave it out",
			port,
			cause.Err,
		)
	}
	return l, err
}

// New reads what every page needs of a case, to serve it at an address.
func New(ctx context.Context, c *browse.Case, at net.Addr, opts Options) (s *Server, err error) {
	s = &Server{Options: opts, c: c, token: strings.ToLower(rand.Text())}
	if _, s.port, err = net.SplitHostPort(at.String()); err == nil {
		s.loaded, err = load(ctx, c)
	}
	if err == nil {
		_, err = s.findings()
	}
	return s, err
}

// URL is the address of the first page. The token is its folder, so every link keeps it and no cookie is needed.
func (s *Server) URL() string { return "http://127.0.0.1:" + s.port + "/" + s.token + "/" }

// Serve answers requests until ctx ends.
func (s *Server) Serve(ctx context.Context, l net.Listener) error {
	server := &http.Server{Handler: s, ReadHeaderTimeout: time.Minute, MaxHeaderBytes: 1 << 20,
		BaseContext: func(net.Listener) context.Context { return ctx }}
	stopped := make(chan error)
	context.AfterFunc(ctx, func() { // a note that is being written is finished first
		patience, cancel := context.WithTimeout(context.WithoutCancel(ctx), 2*time.Second)
		defer cancel()
		_ = server.Shutdown(patience) // a browser may hold a connection that it never uses
		stopped <- server.Close()
	})
	if err := server.Serve(l); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return <-stopped
}

const contentPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; form-action 'self'; " +
	"frame-ancestors 'none'; base-uri 'none'"

// admit returns the page that a request names, or why it is refused.
func (s *Server) admit(r *http.Request) (page, refusal string) {
	token, page, isFolder := strings.Cut(strings.TrimPrefix(r.URL.Path, "/"), "/")
	origin := r.Header.Get("Origin")
	switch {
	case !slices.Contains([]string{"127.0.0.1:" + s.port, "localhost:" + s.port}, r.Host):
		return "", "This viewer answers only at 127.0.0.1."
	case origin != "" && origin != "http://"+r.Host,
		r.Method == http.MethodPost && !slices.Contains([]string{"", "same-origin"}, r.Header.Get("Sec-Fetch-Site")):
		return "", "This viewer takes no request from another site."
	case !isFolder || subtle.ConstantTimeCompare([]byte(token), []byte(s.token)) != 1:
		return "", "Open the whole address that `tallytrace view` printed. It is new each time that the viewer starts."
	}
	return page, ""
}

// request is one request for a page.
type request struct {
	url.Values
	page string
}

// view makes a page's content.
type view func(*Server, context.Context, request) (page, error)

var views = map[string]view{
	"": (*Server).overview, "device": (*Server).device, "precincts": (*Server).units, "precinct": (*Server).unit,
	"files": (*Server).files, "file": (*Server).file, "events": (*Server).events, "findings": (*Server).findingList,
	"finding": (*Server).finding, "sql": (*Server).sql,
}

func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	for name, value := range map[string]string{
		"Content-Security-Policy": contentPolicy, "X-Content-Type-Options": "nosniff", "Referrer-Policy": "same-origin",
		"Cross-Origin-Resource-Policy": "same-origin", "Cache-Control": "no-store",
	} {
		w.Header().Set(name, value)
	}
	name, refusal := s.admit(r)
	asked := request{r.URL.Query(), name}
	switch {
	case refusal != "":
		http.Error(w, refusal, http.StatusForbidden)
	case name == "note" && r.Method == http.MethodPost:
		s.addNote(w, r)
	case r.Method != http.MethodGet && r.Method != http.MethodHead:
		w.Header().Set("Allow", "GET, HEAD")
		http.Error(w, "This page can only be read.", http.StatusMethodNotAllowed)
	case slices.Contains([]string{"viewer.css", "viewer.js", "icon.svg"}, name):
		http.ServeFileFS(w, r, assets, "static/"+name)
	case name == "events.csv", name == "events.sql", name == "sql.csv":
		if err := s.download(r.Context(), w, asked); err != nil {
			s.show(w, page{}, err)
		}
	case views[name] == nil:
		s.show(w, page{}, fmt.Errorf("%w such page", browse.ErrNotFound))
	default:
		p, err := views[name](s, r.Context(), asked)
		s.show(w, p, err)
	}
}

// page is what the frame shows.
type page struct {
	Title, Section string
	Content        any // for the template
	template       string
	status         int

	Election     string
	Warnings     []string
	KeepsSecrets bool
	Root         string
}

// mistake is an error in what was asked for.
type mistake struct{ error }

func (m mistake) Unwrap() error { return m.error }

func statusOf(err error) int {
	if errors.Is(err, browse.ErrNotFound) {
		return http.StatusNotFound
	} else if _, ok := errors.AsType[mistake](err); ok {
		return http.StatusBadRequest
	}
	return http.StatusInternalServerError
}

func (s *Server) show(w http.ResponseWriter, p page, err error) {
	if err != nil {
		p = page{Title: "That cannot be shown", template: "error", Content: err, status: statusOf(err)}
	}
	p.Election, p.KeepsSecrets, p.Warnings = s.report.Title(), s.c.Policy.KeepSecrets, s.noted.problems()
	p.Root = "/" + s.token + "/"
	var out bytes.Buffer
	if err := templates()[p.template].Execute(&out, p); err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
		return
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.WriteHeader(max(p.status, http.StatusOK))
	_, _ = out.WriteTo(w) // the browser may have left
}
