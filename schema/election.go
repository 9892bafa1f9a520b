package schema

import (
	"context"
	"time"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/model/election"
	"tallytrace/internal/model/record"
)

const electionTables = `
CREATE TABLE tt_calc.election (file_id INTEGER, name VARCHAR, date DATE, timezone VARCHAR,
    polls_open VARCHAR, polls_close VARCHAR, batch_start_card INTEGER, ender_card INTEGER,
    date_line INTEGER, polls_line INTEGER, lists_central_counts BOOLEAN, local_offset INTEGER,
    sheets_per_ballot BIGINT);
CREATE TABLE tt_calc.true_margins (file_id INTEGER, line INTEGER, name VARCHAR, margin BIGINT);
CREATE TABLE tt_calc.central_counts (file_id INTEGER, line INTEGER, unit VARCHAR);
CREATE TABLE tt_calc.administrators (user_id VARCHAR);
CREATE TABLE tt_calc.listed_words (line INTEGER, list VARCHAR, word VARCHAR);
CREATE TABLE tt_calc.format_mistakes (file_id INTEGER, line INTEGER, message VARCHAR);
CREATE TABLE tt_calc.clock_readings (file_id INTEGER, line INTEGER, device VARCHAR,
    shown_raw VARCHAR, shown_local TIMESTAMP, shown_offset SMALLINT, shown_seconds BOOLEAN, shown_iso BOOLEAN,
    actual_raw VARCHAR, actual_local TIMESTAMP, actual_offset SMALLINT, actual_seconds BOOLEAN, actual_iso BOOLEAN);
CREATE TABLE tt_calc.explanations (file_id INTEGER, line INTEGER, finding VARCHAR, reason VARCHAR);
CREATE TABLE tt_calc.rule_settings (file_id INTEGER, line INTEGER, rule VARCHAR, parameter VARCHAR, value VARCHAR);`

// inElectionFile gives a row the election file's id.
type inElectionFile struct{ FileID record.Opt[int32] }

type electionRow struct {
	inElectionFile
	Name, Timezone        string
	Date                  time.Time
	PollsOpen, PollsClose string
	election.GEMS
	DateLine, PollsLine int
	ListsCentralCounts  bool
	LocalOffset         record.Opt[int32]
	SheetsPerBallot     record.Opt[int64]
}

type marginRow struct {
	inElectionFile
	election.Contest
}

type centralCountRow struct {
	inElectionFile
	election.CentralCount
}

type administratorRow struct{ UserID string }

type listedWordRow struct {
	Line       int
	List, Word string
}

// FormatMistake is a mistake in a log format that a case has kept.
type FormatMistake struct {
	FileID  int32
	Line    int
	Message string
}

type formatMistakeRow struct{ FormatMistake }

type clockReadingRow struct {
	inElectionFile
	election.ClockReading
}

type explanationRow struct {
	inElectionFile
	election.Explanation
}

type ruleSettingRow struct {
	inElectionFile
	election.RuleSetting
}

func (electionRow) Table() string      { return "election" }
func (marginRow) Table() string        { return "true_margins" }
func (centralCountRow) Table() string  { return "central_counts" }
func (administratorRow) Table() string { return "administrators" }
func (listedWordRow) Table() string    { return "listed_words" }
func (formatMistakeRow) Table() string { return "format_mistakes" }
func (clockReadingRow) Table() string  { return "clock_readings" }
func (explanationRow) Table() string   { return "explanations" }
func (ruleSettingRow) Table() string   { return "rule_settings" }

// storeElection puts the election file where SQL can read it.
func storeElection(ctx context.Context, tx *Tx, d Derivation) error {
	e := d.Election
	offset, err := localOffset(ctx, tx, e)
	if err != nil {
		return err
	}
	macros, err := zoneMacros(ctx, tx, e, offset)
	if err != nil {
		return err
	}
	if _, err := tx.conn.ExecContext(ctx, electionTables+macros); err != nil {
		return err
	}
	file := inElectionFile{record.Opt[int32]{V: d.ElectionFile, Valid: d.ElectionFile != 0}}
	return duck.Load(ctx, tx.conn, "tt_calc", func(add func(duck.Row)) {
		add(electionRow{file, e.Name, e.Timezone, e.Date, timeOfDay(e.PollsOpen), timeOfDay(e.PollsClose), e.GEMS,
			e.DateLine, e.PollsLine, e.CentralCounts != nil, offset, e.SheetsPerBallot})
		for _, contest := range e.Contests {
			add(marginRow{file, contest})
		}
		for _, unit := range e.CentralCounts {
			add(centralCountRow{file, unit})
		}
		for _, user := range e.Administrators {
			add(administratorRow{user})
			add(listedWordRow{e.AdministratorsLine, "administrators", user})
		}
		for _, word := range e.TestWords {
			add(listedWordRow{e.TestWordsLine, "test_words", word})
		}
		for _, mistake := range d.Mistakes {
			add(formatMistakeRow{mistake})
		}
		for _, reading := range e.ClockReadings {
			add(clockReadingRow{file, reading})
		}
		for _, explanation := range e.Explained {
			add(explanationRow{file, explanation})
		}
		for _, setting := range e.Rules {
			add(ruleSettingRow{file, setting})
		}
	})
}

func timeOfDay(d record.Opt[time.Duration]) string {
	if !d.Valid {
		return ""
	}
	return time.Time{}.Add(d.V).Format(time.TimeOnly)
}
