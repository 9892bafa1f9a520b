// Package schema is the case database: one election in one DuckDB file.
//
// A case has three layers. The tables of tt_raw hold what the files say, and
// their shape is the case's format version. The tables of tt_calc and the
// public views are worked out from them, again whenever anything changes. The
// tables of tt_audit hold the outcome of the last audit.
package schema

import (
	"cmp"
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"net/url"
	"path/filepath"
	"runtime"
	"strconv"
	"sync/atomic"

	"github.com/duckdb/duckdb-go/v2"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/base/ospath"
	"tallytrace/internal/base/scratch"
)

// Options say how DuckDB may use the machine. The zero value is the default.
type Options struct {
	Threads     int    // 0 for one a core
	MemoryLimit string // such as "2GB"; past it, DuckDB spills to a private temporary folder
	AllowFiles  bool   // lets SQL on a restricted Case reach other files
}

// Case is an open case.
type Case struct {
	path       string
	opts       Options
	db         *sql.DB
	spill      *scratch.Dir
	attached   atomic.Bool
	blank      bool   // it has no tables yet
	draft      *draft // where it lies until its first Update
	restricted bool
	attachment attachment
}

// catalog is the name under which a case is attached, whatever its file is called.
const catalog = "tallytrace"

// Open opens an existing case, read-only and restricted. One that another
// release made is left as it is, and read through a temporary, migrated copy.
func Open(ctx context.Context, path string, opts Options) (*Case, error) {
	c, version, err := openChecked(ctx, path, opts)
	if err != nil {
		return nil, err
	}
	if c.isStale(ctx, version) {
		err = c.upgradeCopy(ctx, version)
	}
	if err == nil {
		err = c.Restrict(ctx)
	}
	return c.orClose(err)
}

// Restrict makes the case safe for SQL from elsewhere, which from now on cannot
// load an extension, reach the network or change a setting, and unless
// AllowFiles is set cannot reach another file. Update still works, so on a
// writable case such SQL must also be a single SELECT.
func (c *Case) Restrict(ctx context.Context) error {
	if c.restricted {
		return nil
	}
	lockDown := "SET lock_configuration = true"
	if !c.opts.AllowFiles {
		lockDown = "SET enable_external_access = false; " + lockDown
	}
	_, err := c.db.ExecContext(ctx, "DETACH memory; "+lockDown)
	if c.restricted = err == nil; c.restricted && c.attachment.file != "" {
		// On macOS and NFS, DuckDB's own lock is in a writer's way, and CheckSQL is the only guard.
		c.attachment.release, _ = lockFile(c.attachment.file, c.attachment.writable)
	}
	return explain(c.name(), err)
}

// DB returns the connection pool. It is valid until Close.
func (c *Case) DB() *sql.DB { return c.db }

// Path returns the case's file as it was given, or "" for a temporary case.
func (c *Case) Path() string { return c.path }

// AllowsFiles reports whether SQL may reach other files.
func (c *Case) AllowsFiles() bool { return c.opts.AllowFiles }

// Threads returns how many threads work on the case may use.
func (c *Case) Threads() int { return c.opts.threads() }

func (o Options) threads() int { return cmp.Or(max(o.Threads, 0), runtime.GOMAXPROCS(0)) }

func (c *Case) name() string { return cmp.Or(c.path, "the temporary case") }

// Close releases the case, and removes its temporary files.
func (c *Case) Close() error {
	err := errors.Join(c.db.Close(), c.spill.Remove())
	if c.attachment.release != nil {
		c.attachment.release()
	}
	if c.draft != nil {
		c.draft.discard()
	}
	return err
}

// orClose returns the case, or closes it if there was an error.
func (c *Case) orClose(err error) (*Case, error) {
	if err != nil {
		return nil, errors.Join(err, c.Close())
	}
	return c, nil
}

// openChecked attaches a file read-only, so that whatever it turns out to be
// it is left untouched, and returns its format version.
func openChecked(ctx context.Context, path string, opts Options) (*Case, int, error) {
	if err := checkFile(path); err != nil {
		return nil, 0, err
	}
	c, err := start(ctx, path, opts)
	if err != nil {
		return nil, 0, err
	}
	version := 0
	if err = c.attach(ctx, path, "READ_ONLY"); err == nil {
		version, err = formatVersion(ctx, c.db, path)
	}
	if err != nil {
		return nil, 0, errors.Join(err, c.Close())
	}
	return c, version, nil
}

// start starts DuckDB with no file. Attaching the case afterwards keeps its
// path out of the client's URL syntax, where % # and ? are special.
func start(ctx context.Context, path string, opts Options) (*Case, error) {
	go definitions() // they are read while DuckDB starts
	spill, err := scratch.New()
	if err != nil {
		return nil, err
	}
	spillPath, err := ospath.Native(filepath.Join(spill.Path, "spill"))
	if err != nil {
		return nil, errors.Join(err, spill.Remove())
	}
	config := url.Values{
		"temp_directory":               {spillPath},
		"autoinstall_known_extensions": {"false"},
		"autoload_known_extensions":    {"false"},
		"allow_community_extensions":   {"false"},
		"allow_persistent_secrets":     {"false"},
		"threads":                      {strconv.Itoa(opts.threads())},
		// Where it wrongly expects few rows, it would compare each with all.
		"asof_loop_join_threshold": {"0"},
		// It would store all events, for a query that reads them twice.
		"disabled_optimizers": {"common_subplan"},
	}
	if opts.MemoryLimit != "" {
		config.Set("memory_limit", opts.MemoryLimit)
	}
	c := &Case{path: path, opts: opts, spill: spill}
	connector, err := duckdb.NewConnector("?"+config.Encode(), func(conn driver.ExecerContext) error {
		if !c.attached.Load() {
			return nil
		}
		_, err := conn.ExecContext(context.Background(), "USE "+catalog, nil)
		return err
	})
	if err != nil {
		return nil, errors.Join(fmt.Errorf("cannot start DuckDB: %w", err), spill.Remove())
	}
	c.db = sql.OpenDB(connector)
	c.db.SetMaxIdleConns(opts.threads() + 1)
	_, err = c.db.ExecContext(ctx, "SET GLOBAL TimeZone = 'UTC'; SET GLOBAL Calendar = 'gregorian'")
	return c.orClose(err)
}

// attach attaches a file, or with none an empty database in memory. It must be
// called while the pool has only its first connection.
func (c *Case) attach(ctx context.Context, file, mode string) error {
	abs, err := ospath.Native(file) // so that DuckDB sees no "~" or "s3:" at the start
	if err != nil {
		return err
	}
	if c.attached.Load() {
		if _, err := c.db.ExecContext(ctx, "USE memory; DETACH "+catalog); err != nil {
			return explain(c.name(), err)
		}
	}
	if file == "" {
		abs = ":memory:"
	} else {
		c.attachment = attachment{file: abs, writable: mode != "READ_ONLY"}
		if err := c.attachment.check(c.name()); err != nil {
			return err
		}
	}
	_, err = c.db.ExecContext(
		ctx,
		fmt.Sprintf("ATTACH %s AS %s (TYPE duckdb, %s); USE %[2]s", duck.Literal(abs), catalog, mode),
	)
	if err != nil {
		return explain(c.name(), err)
	}
	c.attached.Store(true)
	return nil
}

// EngineVersion returns the version of the DuckDB that is linked in.
func EngineVersion(ctx context.Context) (string, error) {
	db, err := sql.Open("duckdb", "")
	if err != nil {
		return "", err
	}
	defer db.Close()
	return duck.One[string](ctx, db, "SELECT version()")
}
