package duck

import (
	"database/sql"
	"testing"
)

// If this fails after an upgrade of the DuckDB client, find where its Conn now keeps the C connection, or use its
// accessor if it has gained one, and change Handle.
func TestHandleIsTheConnectionThatHoldsTheTransaction(t *testing.T) {
	db, err := sql.Open("duckdb", "")
	if err != nil {
		t.Fatal(err)
	}
	defer db.Close()
	conn, err := db.Conn(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	defer conn.Close()
	if _, err := Handle(conn); err != nil {
		t.Fatalf("duck.Handle no longer fits the DuckDB client: %v", err)
	}
	// Only the connection that made an uncommitted table can append to it.
	if _, err := conn.ExecContext(t.Context(), "BEGIN; CREATE TABLE marks (n INTEGER)"); err != nil {
		t.Fatal(err)
	}
	if err := Load(t.Context(), conn, "main", func(add func(Row)) { add(mark{7}) }); err != nil {
		t.Fatalf("duck.Handle gives another connection than the client's own: %v", err)
	}
	if n, err := One[int](t.Context(), conn, "SELECT n FROM marks"); n != 7 || err != nil {
		t.Errorf("read back %d (%v), want 7", n, err)
	}
}

type mark struct{ N int32 }

func (mark) Table() string { return "marks" }
