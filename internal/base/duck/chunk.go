package duck

// #include <stdlib.h>
import "C"

import (
	"math"
	"reflect"
	"strings"
	"time"
	"unicode/utf8"
	"unsafe"

	"github.com/duckdb/duckdb-go/v2/mapping"
)

const (
	chunkRows  = 2048 // DuckDB's vector size
	arenaBlock = 128 << 10
	chunkBytes = 4 << 20 // a chunk that holds this much text is full
)

// chunk is a DuckDB data chunk that Go fills in place, with no call into C
// for each value. Its long strings lie in C memory that it owns, which must
// stay until the appender has copied them.
type chunk struct {
	table  *table
	handle mapping.DataChunk
	data   []unsafe.Pointer
	valid  []*[chunkRows / 64]uint64
	rows   int

	blocks []unsafe.Pointer
	free   []byte // what is left of the last block
	bytes  int
}

func newChunk(t *table) *chunk {
	c := &chunk{table: t, handle: mapping.CreateDataChunk(t.types)}
	for i := range t.columns {
		vector := mapping.DataChunkGetVector(c.handle, mapping.IdxT(i))
		mapping.VectorEnsureValidityWritable(vector)
		c.data = append(c.data, mapping.VectorGetData(vector))
		c.valid = append(c.valid, (*[chunkRows / 64]uint64)(mapping.VectorGetValidity(vector)))
	}
	return c
}

func (c *chunk) destroy() {
	mapping.DestroyDataChunk(&c.handle)
	for _, block := range c.blocks {
		C.free(block)
	}
}

func (c *chunk) full() bool { return c.rows == chunkRows || c.bytes >= chunkBytes }

// add appends the struct at row.
func (c *chunk) add(l *layout, fileID int32, row unsafe.Pointer) {
	if l.fileID >= 0 {
		put(c, l.fileID, fileID)
	}
	for i := range l.fields {
		f := &l.fields[i]
		if f.optional && !*(*bool)(unsafe.Add(row, f.valid)) || !c.set(f, unsafe.Add(row, f.offset)) {
			c.valid[f.column][c.rows/64] &^= 1 << (c.rows % 64)
		}
	}
	c.rows++
}

func put[T any](c *chunk, column int, v T) { (*[chunkRows]T)(c.data[column])[c.rows] = v }

// set writes one value, or reports that it is NULL.
func (c *chunk) set(f *field, p unsafe.Pointer) bool {
	switch f.typ {
	case mapping.TypeVarchar:
		s := *(*string)(p)
		if s == "" && !f.optional {
			return false
		}
		if !utf8.ValidString(s) { // DuckDB trusts its vectors
			s = strings.ToValidUTF8(s, "\uFFFD")
		}
		c.setString(f.column, s)
	case mapping.TypeBlob:
		b := *(*[]byte)(p)
		c.setString(f.column, unsafe.String(unsafe.SliceData(b), len(b)))
		return b != nil
	case mapping.TypeBoolean:
		put(c, f.column, *(*bool)(p))
	case mapping.TypeDouble:
		put(c, f.column, *(*float64)(p))
	case mapping.TypeTimestamp:
		t := (*time.Time)(p)
		put(c, f.column, t.UnixMicro())
		return f.optional || !t.IsZero()
	case mapping.TypeDate:
		t := (*time.Time)(p)
		put(c, f.column, int32(t.Truncate(24*time.Hour).Unix()/86400))
		return f.optional || !t.IsZero()
	case mapping.TypeSmallInt:
		n := integer(f.kind, p)
		put(c, f.column, int16(n))
		return n == int64(int16(n))
	case mapping.TypeInteger:
		n := integer(f.kind, p)
		put(c, f.column, int32(n))
		return n == int64(int32(n))
	default:
		n := integer(f.kind, p)
		put(c, f.column, n)
		return n != math.MinInt64
	}
	return true
}

// integer reads any integer, giving MinInt64 for one that is too large.
func integer(kind reflect.Kind, p unsafe.Pointer) int64 {
	switch kind {
	case reflect.Int:
		return int64(*(*int)(p))
	case reflect.Int64:
		return *(*int64)(p)
	case reflect.Int32:
		return int64(*(*int32)(p))
	case reflect.Int16:
		return int64(*(*int16)(p))
	case reflect.Int8:
		return int64(*(*int8)(p))
	case reflect.Uint32:
		return int64(*(*uint32)(p))
	case reflect.Uint16:
		return int64(*(*uint16)(p))
	case reflect.Uint8:
		return int64(*(*uint8)(p))
	}
	if n := *(*uint64)(p); n <= math.MaxInt64 {
		return int64(n)
	}
	return math.MinInt64
}

// stringValue is duckdb_string_t. Up to twelve bytes lie in body, padded with
// zeros. Of a longer string it holds the first four, and then a pointer.
type stringValue struct {
	length uint32
	body   [12]byte
}

func (c *chunk) setString(column int, s string) {
	v := &(*[chunkRows]stringValue)(c.data[column])[c.rows]
	*v = stringValue{length: uint32(len(s))}
	copy(v.body[:], s)
	if len(s) <= len(v.body) {
		return
	}
	if len(s) > len(c.free) {
		size := max(len(s), arenaBlock)
		block := C.malloc(C.size_t(size))
		c.blocks, c.free = append(c.blocks, block), unsafe.Slice((*byte)(block), size)
	}
	copy(c.free, s)
	*(*uintptr)(unsafe.Pointer(&v.body[4])) = uintptr(unsafe.Pointer(&c.free[0]))
	c.free = c.free[len(s):]
	c.bytes += len(s)
}
