package duck

import (
	"context"
	"database/sql"
	"errors"
	"unsafe"

	bindings "github.com/duckdb/duckdb-go-bindings"
	"github.com/duckdb/duckdb-go/v2/mapping"
)

// Column describes a column of a statement's result.
type Column struct {
	Name     string
	IsNumber bool
	IsBool   bool
	IsNested bool // a list, struct, map or JSON value
}

// Kind is what a statement does, as DuckDB's own planner sees it.
type Kind = mapping.StatementType

func prepare(conn *sql.Conn, query string) (mapping.Connection, mapping.PreparedStatement, error) {
	var statement mapping.PreparedStatement
	handle, err := Handle(conn)
	if err == nil && mapping.Prepare(handle, query, &statement) == mapping.StateError {
		err = errors.New(mapping.PrepareError(statement))
		mapping.DestroyPrepare(&statement)
	}
	return handle, statement, err
}

// Describe plans one statement without running it. More than one is an error.
func Describe(conn *sql.Conn, query string) (Kind, []Column, error) {
	_, statement, err := prepare(conn, query)
	if err != nil {
		return 0, nil, err
	}
	defer mapping.DestroyPrepare(&statement)
	columns := make([]Column, mapping.PreparedStatementColumnCount(statement))
	for i := range columns {
		c, logical := &columns[i], mapping.PreparedStatementColumnLogicalType(statement, mapping.IdxT(i))
		c.Name = mapping.PreparedStatementColumnName(statement, mapping.IdxT(i))
		switch mapping.GetTypeId(logical) {
		case mapping.TypeTinyInt,
			mapping.TypeSmallInt,
			mapping.TypeInteger,
			mapping.TypeBigInt,
			mapping.TypeHugeInt,
			mapping.TypeUTinyInt,
			mapping.TypeUSmallInt,
			mapping.TypeUInteger,
			mapping.TypeUBigInt,
			mapping.TypeUHugeInt,
			mapping.TypeFloat,
			mapping.TypeDouble,
			mapping.TypeDecimal:
			c.IsNumber = true
		case mapping.TypeBoolean:
			c.IsBool = true
		case mapping.TypeList, mapping.TypeStruct, mapping.TypeMap, mapping.TypeArray:
			c.IsNested = true
		case mapping.TypeVarchar:
			c.IsNested = mapping.LogicalTypeGetAlias(logical) == "JSON"
		}
		mapping.DestroyLogicalType(&logical)
	}
	return mapping.PreparedStatementType(statement), columns, nil
}

// Stream runs a query whose columns are all VARCHAR, and visits its rows as
// they are made: the client's own Query holds the whole result first. A row is
// valid only during its visit.
func Stream(ctx context.Context, conn *sql.Conn, query string, visit func([]sql.NullString) error) error {
	handle, statement, err := prepare(conn, query)
	if err != nil {
		return err
	}
	defer mapping.DestroyPrepare(&statement)
	for i := range mapping.PreparedStatementColumnCount(statement) {
		if mapping.PreparedStatementColumnType(statement, i) != mapping.TypeVarchar {
			return errors.New("only text can be streamed")
		}
	}
	interrupted := make(chan struct{})
	stop := context.AfterFunc(ctx, func() { mapping.Interrupt(handle); close(interrupted) })
	defer func() {
		if !stop() {
			<-interrupted // the handle must outlast the call
		}
	}()
	var result mapping.Result
	defer mapping.DestroyResult(&result)
	if bindings.ExecutePreparedStreaming(
		statement,
		&result,
	) != mapping.StateError { //nolint:staticcheck // nothing else streams
		for chunk := bindings.FetchChunk(result); chunk.Ptr != nil && err == nil; {
			err = visitChunk(chunk, visit)
			if mapping.DestroyDataChunk(&chunk); err == nil && ctx.Err() == nil {
				chunk = bindings.FetchChunk(result)
			} else {
				break
			}
		}
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if message := mapping.ResultError(&result); err == nil && message != "" {
		err = errors.New(message)
	}
	return err
}

func visitChunk(chunk mapping.DataChunk, visit func([]sql.NullString) error) error {
	row := make([]sql.NullString, mapping.DataChunkGetColumnCount(chunk))
	values, valid := make([]*[chunkRows]stringValue, len(row)), make([]*[chunkRows / 64]uint64, len(row))
	for i := range row {
		vector := mapping.DataChunkGetVector(chunk, mapping.IdxT(i))
		values[i] = (*[chunkRows]stringValue)(mapping.VectorGetData(vector))
		valid[i] = (*[chunkRows / 64]uint64)(mapping.VectorGetValidity(vector))
	}
	for y := range int(mapping.DataChunkGetSize(chunk)) {
		for i := range row {
			row[i] = sql.NullString{Valid: valid[i] == nil || valid[i][y/64]&(1<<(y%64)) != 0}
			if v := &values[i][y]; row[i].Valid && int(v.length) <= len(v.body) {
				row[i].String = string(v.body[:v.length])
			} else if row[i].Valid {
				row[i].String = string(unsafe.Slice(*(**byte)(unsafe.Pointer(&v.body[4])), v.length))
			}
		}
		if err := visit(row); err != nil {
			return err
		}
	}
	return nil
}
