// Package export writes a case in forms that other tools read.
package export

import (
	"context"
	"database/sql"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/base/ospath"
	"tallytrace/internal/base/text"
	"tallytrace/internal/evidence/litter"
	"tallytrace/internal/evidence/outfile"
	"tallytrace/internal/evidence/secrecy"
	"tallytrace/schema"
)

// Options say what to export.
type Options struct {
	To, Path    string
	KeepSecrets bool // keeps what package secrecy would withhold
}

// Result is what an export did.
type Result struct {
	Wrote    string   // what, and where
	Withheld int64    // how many events had text withheld
	Emptied  []string // the views that were left without rows, as they would give away masked votes
}

// source is a case as an export may see it.
type source struct {
	conn *sql.Conn
	*secrecy.Views
}

var eventWriters = map[string]func(context.Context, *source, io.Writer) (int64, error){
	"nist-xml": writeNISTXML, "nist-json": writeNISTJSON, "timesketch": writeTimesketch,
}

// Write exports a case, which must have been opened with AllowFiles.
func Write(ctx context.Context, c *schema.Case, o Options) (r Result, err error) {
	if o.To != "parquet" && eventWriters[o.To] == nil {
		return r, fmt.Errorf("--to %s: use parquet, nist-xml, nist-json or timesketch", text.Quote(o.To))
	}
	from := &source{}
	if from.conn, err = c.DB().Conn(ctx); err != nil {
		return r, err
	}
	defer from.conn.Close()
	if from.Views, err = (secrecy.Policy{KeepSecrets: o.KeepSecrets}).Views(ctx, from.conn); err != nil {
		return r, err
	}
	if r.Withheld = from.Events; o.To == "parquet" {
		r.Emptied = from.Emptied
		r.Wrote, err = writeParquet(ctx, c, from, o.Path)
	} else {
		r.Wrote, err = writeEvents(ctx, c, from, o.To, o.Path)
	}
	return r, err
}

func writeEvents(ctx context.Context, c *schema.Case, from *source, to, path string) (string, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		path = filepath.Join(
			path,
			"events."+map[string]string{"nist-xml": "xml", "nist-json": "json", "timesketch": "jsonl"}[to],
		)
	}
	var events int64
	err := outfile.Write(ctx, c, path, func(w io.Writer) (err error) {
		events, err = eventWriters[to](ctx, from, w)
		return err
	})
	return fmt.Sprintf("%s to %s", text.Count(events, "event"), path), err
}

// writeParquet writes a file for each view, but not those that show a ballot's marks.
func writeParquet(ctx context.Context, c *schema.Case, from *source, dir string) (string, error) {
	views := from.Names()
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return "", err
	}
	for _, name := range views {
		order := "ALL" // so that the same evidence gives the same bytes
		if from.Has(name, "file_id", "ordinal", "time_raw") {
			order = "file_id, ordinal"
		}
		err := outfile.Make(ctx, c, filepath.Join(dir, name+".parquet"), func(part string) error {
			abs, err := ospath.Native(part)
			if err == nil {
				_, err = from.conn.
					ExecContext(ctx, fmt.Sprintf("COPY (FROM %s "+
						"ORDER BY %s) TO %s (FORMAT parquet, USE_TMP_FILE false, KV_METADATA {details: %s})",
						from.SQL(name), order, duck.Literal(abs), duck.Literal(litter.ExportMark)))
			}
			return err
		})
		if err != nil {
			return "", err
		}
	}
	return fmt.Sprintf("%s to %s", text.Count(len(views), "view"), dir), nil
}

// writeTimesketch writes JSON Lines. Timesketch demands a time, so an event with none is put at 1970 and says so.
func writeTimesketch(ctx context.Context, from *source, w io.Writer) (events int64, err error) {
	err = duck.Stream(ctx, from.conn, `
		SELECT json_merge_patch('{}', to_json({
			'message': concat_ws(' ', device_id, event_id, description, details),
			'datetime': strftime(coalesce(instant, epoch_ms(0)), '%Y-%m-%dT%H:%M:%S.%f+00:00'),
			'timestamp': coalesce(epoch_us(instant), 0),
			'timestamp_desc': CASE WHEN instant IS NULL THEN 'No usable time' WHEN time_utc IS NULL THEN
			'Device time, zone unknown' ELSE 'Event time' END,
			'data_type': 'election:event', 'device_id': device_id, 'event_id': event_id, 'event_type': type,
			'meaning': meaning, 'sequence': sequence,
			'disposition': disposition, 'user_id': user_id, 'media_id': media_id, 'time_raw': time_raw,
			'path': path, 'sha256': sha256, 'line': line}))::VARCHAR
		FROM `+from.SQL("events")+` JOIN files USING (file_id)
		ORDER BY rank, ordinal`, func(row []sql.NullString) error {
		events++
		_, err := io.WriteString(w, row[0].String+"\n")
		return err
	})
	return events, err
}
