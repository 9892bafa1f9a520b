package duck

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"reflect"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/duckdb/duckdb-go/v2/mapping"
)

const (
	queuedChunks = 160      // lets producers run on while DuckDB compresses a row group
	flushBytes   = 32 << 20 // an appender's own limit counts rows, however large
)

// Loader appends structs to the tables of one schema, inside the transaction
// of one connection. Any number of goroutines fill Batches; one goroutine of
// its own hands their chunks to DuckDB. The connection must not be used for
// anything else until Close.
type Loader struct {
	conn   mapping.Connection
	schema string
	queue  chan *chunk
	done   chan struct{}
	failed atomic.Pointer[error]

	mu     sync.Mutex // guards tables, and every use of conn
	tables map[string]*table
}

type table struct {
	name      string
	columns   []column
	types     []mapping.LogicalType
	appender  mapping.Appender
	unflushed int
}

// NewLoader starts a Loader.
func NewLoader(ctx context.Context, conn *sql.Conn, schema string) (*Loader, error) {
	if mapping.VectorSize() < chunkRows {
		return nil, errors.New("DuckDB was built with an unusual vector size")
	}
	handle, err := Handle(conn)
	if err != nil {
		return nil, err
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	l := &Loader{conn: handle, schema: schema, tables: map[string]*table{},
		queue: make(chan *chunk, queuedChunks), done: make(chan struct{})}
	go l.drain()
	return l, nil
}

// Err returns the first failure. After one, rows are discarded.
func (l *Loader) Err() error {
	if err := l.failed.Load(); err != nil {
		return *err
	}
	return nil
}

func (l *Loader) fail(err error) { l.failed.CompareAndSwap(nil, &err) }

func (l *Loader) check(t *table, state mapping.State) {
	if state == mapping.StateError {
		data := mapping.AppenderErrorData(t.appender)
		defer mapping.DestroyErrorData(&data)
		l.fail(fmt.Errorf("writing %s: %s", t.name, mapping.ErrorDataMessage(data)))
	}
}

func (l *Loader) drain() {
	defer close(l.done)
	for c := range l.queue {
		if t := c.table; l.Err() == nil {
			l.mu.Lock()
			mapping.DataChunkSetSize(c.handle, mapping.IdxT(c.rows))
			l.check(t, mapping.AppendDataChunk(t.appender, c.handle))
			if t.unflushed += c.bytes; t.unflushed >= flushBytes && l.Err() == nil {
				l.check(t, mapping.AppenderFlush(t.appender))
				t.unflushed = 0
			}
			l.mu.Unlock()
		}
		c.destroy()
	}
}

// Close writes what is queued. Every Batch must have been flushed.
func (l *Loader) Close() error {
	close(l.queue)
	<-l.done
	for _, t := range l.tables {
		if l.Err() == nil {
			l.check(t, mapping.AppenderFlush(t.appender))
		}
		mapping.AppenderClear(t.appender) // or Destroy would flush after a failure
		mapping.AppenderDestroy(&t.appender)
		for i := range t.types {
			mapping.DestroyLogicalType(&t.types[i])
		}
	}
	return l.Err()
}

func (l *Loader) table(name string) (*table, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if t := l.tables[name]; t != nil {
		return t, nil
	}
	var description mapping.TableDescription
	defer mapping.TableDescriptionDestroy(&description)
	if mapping.TableDescriptionCreate(l.conn, l.schema, name, &description) == mapping.StateError {
		return nil, fmt.Errorf("writing %s: %s", name, mapping.TableDescriptionError(description))
	}
	t := &table{name: name}
	if state := mapping.AppenderCreate(l.conn, l.schema, name, &t.appender); state == mapping.StateError {
		l.check(t, state)
		mapping.AppenderDestroy(&t.appender)
		return nil, l.Err()
	}
	for i := range mapping.AppenderColumnCount(t.appender) {
		typ := mapping.AppenderColumnType(t.appender, i)
		t.types = append(t.types, typ)
		t.columns = append(
			t.columns,
			column{mapping.TableDescriptionGetColumnName(description, i), mapping.GetTypeId(typ)},
		)
	}
	l.tables[name] = t
	return t, nil
}

// Row is a struct, or a pointer to one, that names its table. record.Row
// describes how its fields become columns.
type Row interface{ Table() string }

// Batch gathers one goroutine's rows into chunks.
type Batch struct {
	loader  *Loader
	targets map[reflect.Type]*target
	last    *target
}

// target is where a Batch puts the rows of one type.
type target struct {
	typ     reflect.Type
	table   *table // nil if the type does not fit it
	layout  *layout
	scratch reflect.Value // gives a row passed by value an address
	chunk   *chunk
}

// NewBatch returns an empty Batch.
func (l *Loader) NewBatch() *Batch { return &Batch{loader: l, targets: map[reflect.Type]*target{}} }

// Add copies a row. fileID fills the table's file_id column, if the row has no
// such field. A failure is kept for Loader.Err.
func (b *Batch) Add(fileID int32, row Row) {
	v := reflect.ValueOf(row)
	t := b.last
	if t == nil || t.typ != v.Type() {
		t = b.target(row)
		b.last = t
	}
	if t.table == nil {
		return
	}
	var p unsafe.Pointer
	if v.Kind() == reflect.Pointer {
		p = v.UnsafePointer()
	} else {
		t.scratch.Elem().Set(v)
		p = t.scratch.UnsafePointer()
	}
	if t.chunk == nil {
		t.chunk = newChunk(t.table)
	}
	if t.chunk.add(t.layout, fileID, p); t.chunk.full() {
		b.send(t)
	}
}

func (b *Batch) target(row Row) *target {
	typ := reflect.TypeOf(row)
	if t := b.targets[typ]; t != nil {
		return t
	}
	t := &target{typ: typ}
	b.targets[typ] = t
	if typ.Kind() == reflect.Pointer {
		typ = typ.Elem()
	}
	table, err := b.loader.table(row.Table())
	if err == nil {
		t.layout, err = newLayout(typ, table.columns)
	}
	if err != nil {
		b.loader.fail(err)
		return t
	}
	t.table, t.scratch = table, reflect.New(typ)
	return t
}

func (b *Batch) send(t *target) {
	b.loader.queue <- t.chunk
	t.chunk = nil
}

// Flush hands the rows gathered so far to the Loader.
func (b *Batch) Flush() {
	for _, t := range b.targets {
		if t.chunk != nil {
			b.send(t)
		}
	}
}

// Load appends the rows that fill adds.
func Load(ctx context.Context, conn *sql.Conn, schema string, fill func(add func(Row))) error {
	loader, err := NewLoader(ctx, conn, schema)
	if err != nil {
		return err
	}
	batch := loader.NewBatch()
	fill(func(row Row) { batch.Add(0, row) })
	batch.Flush()
	return loader.Close()
}
