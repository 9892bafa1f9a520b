package schema

import (
	"context"
	"fmt"
)

// FormatVersion is the version of the tables in tt_raw and tt_audit that this program writes.
const FormatVersion = 3

// migrations[i] is the SQL that takes a case from version i+1 to i+2. A change
// to a file in sql/tables needs a new version, a script in sql/migrations, and a sample
// case in testdata/cases. A change to sql/views needs none.
var migrations = func() (steps []string) {
	for _, s := range scripts("migrations") {
		steps = append(steps, s.text)
	}
	return steps
}()

func createTables(ctx context.Context, tx *Tx) error {
	if _, err := tx.conn.ExecContext(ctx, "CREATE SCHEMA tt_raw; CREATE SCHEMA tt_audit"); err != nil {
		return err
	}
	for _, s := range scripts("tables") {
		if err := s.run(ctx, tx); err != nil {
			return err
		}
	}
	_, err := tx.conn.ExecContext(ctx, "INSERT INTO tt_raw.meta (format_version) VALUES (?)", FormatVersion)
	return err
}

// migrate applies the steps that a case of the given version lacks.
func migrate(ctx context.Context, tx *Tx, version int, steps []string) error {
	for ; version <= len(steps); version++ {
		script := fmt.Sprintf("%s\n;UPDATE tt_raw.meta SET format_version = %d", steps[version-1], version+1)
		if _, err := tx.conn.ExecContext(ctx, script); err != nil {
			return fmt.Errorf("migrating the case from format %d: %w", version, err)
		}
	}
	return nil
}
