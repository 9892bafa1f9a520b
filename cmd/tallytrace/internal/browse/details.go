package browse

import (
	"context"
	"errors"
	"time"

	"tallytrace/internal/base/duck"
)

// Session is a time that a device's polls were open. Closed is zero if they never closed.
type Session struct {
	DeviceID       string
	Opened, Closed time.Time
	IsTest         bool
	Ballots        int64
}

// Sessions returns each device's, in order.
func (c *Case) Sessions(ctx context.Context) (map[string][]Session, error) {
	all := map[string][]Session{}
	return all, duck.Each(ctx, c.DB(), func(s Session) error {
		all[s.DeviceID] = append(all[s.DeviceID], s)
		return nil
	}, `SELECT device_id, coalesce(opened_clock, to_clock(opened_at, 0)) AS opened,
			coalesce(closed_clock, to_clock(closed_at, 0)) AS closed, is_test, ballots
		FROM sessions ORDER BY device_id, session`)
}

// Count is one source's count of a device's or a unit's ballots.
type Count struct {
	Source, ShortBecause string
	Ballots, Cleared     int64
	IsOfSheets, Differs  bool
	FileID               int32
	Line                 int
}

func (c *Case) counts(ctx context.Context, level, key string) ([]Count, error) {
	return duck.Query[Count](ctx, c.DB(), `
		WITH own AS (FROM counts WHERE level = $1 AND key = CASE WHEN $1 = 'unit' THEN $2 ELSE id_key($2) END)
		SELECT source, short_because, ballots, cleared, is_of_sheets, file_id, line,
		       (position, is_of_sheets) IN (SELECT (position, is_of_sheets) FROM comparisons
		                                    SEMI JOIN own USING (level, key) WHERE status = 'differs') AS differs
		FROM own
		QUALIFY is_of_sheets = first(is_of_sheets) OVER (ORDER BY position, is_of_sheets)
		ORDER BY position`, level, key)
}

// Fact is the last that a log states of one thing, and how often that changed.
type Fact struct {
	Name, Value string
	Values      int64
	FileID      int32
	Line        int
}

// Turn is a card's stay in one machine.
type Turn struct {
	Machine string
	Clock   time.Time
	Ballots int64
	IsTest  bool
	FileID  int32
	Line    int
}

// DeviceDetails is what is known of a device, besides its events.
type DeviceDetails struct {
	Counts          []Count
	Machines        []Turn
	Facts, Settings []Fact
}

// Details reads a device's counts, machines and facts.
func (c *Case) Details(ctx context.Context, d *Device) (DeviceDetails, error) {
	var all DeviceDetails
	s, err := c.session(ctx)
	if err != nil {
		return all, err
	}
	defer c.release(s)
	conn, facts := s.conn, s.views.SQL("device_facts")
	all.Counts, err = c.counts(ctx, "tabulator", d.DeviceID)
	type fact struct {
		Fact
		IsSetting bool
	}
	return all, errors.Join(err,
		duck.Each(ctx, conn, func(t Turn) error { all.Machines = append(all.Machines, t); return nil }, `
			WITH turns AS (
				FROM `+facts+` WHERE device_id = ? AND name = 'machine'
				QUALIFY value IS DISTINCT FROM lag(value) OVER (ORDER BY step, ordinal))
			SELECT value AS machine, clock, coalesce(lead(ballots) OVER turn, ?) - ballots AS ballots, file_id, line,
			       coalesce(lead(is_test) OVER turn, false) AS is_test
			FROM turns WINDOW turn AS (ORDER BY step, ordinal) ORDER BY step, ordinal`, d.DeviceID, d.Ballots),
		duck.Each(ctx, conn, func(f fact) error {
			if f.IsSetting {
				all.Settings = append(all.Settings, f.Fact)
			} else {
				all.Facts = append(all.Facts, f.Fact)
			}
			return nil
		}, `SELECT name LIKE 'setting%' AS is_setting,
				CASE WHEN name = 'setting' THEN key WHEN name LIKE 'setting%' THEN name[10:]
				     ELSE replace(name, '_', ' ') END AS name,
				arg_max(value, (step, ordinal)) AS value, count(DISTINCT value) AS "values",
				arg_max(file_id, (step, ordinal)) AS file_id, arg_max(line, (step, ordinal)) AS line
			FROM `+facts+` WHERE device_id = ? GROUP BY 1, 2, CASE WHEN name LIKE 'setting%' THEN key END
			ORDER BY 2, 3`, d.DeviceID))
}

// Vote is one choice's votes in a unit. Votes is nil if the county masked them.
type Vote struct {
	Contest, Choice string
	Votes           *int64
}

// UnitDetails is what is known of a unit, besides its devices' events.
type UnitDetails struct {
	Devices []*Device
	Counts  []Count
	Votes   []Vote
}

// UnitDetails reads a unit's devices, counts and results.
func (c *Case) UnitDetails(ctx context.Context, u *Unit) (all UnitDetails, err error) {
	for _, d := range c.Devices {
		if d.UnitID == u.Key {
			all.Devices = append(all.Devices, d)
		}
	}
	if all.Counts, err = c.counts(ctx, "unit", u.Key); err != nil {
		return all, err
	}
	all.Votes, err = duck.Query[Vote](ctx, c.DB(), `
		SELECT contest, choice, CASE WHEN count(votes) = count(*) THEN sum(votes)::BIGINT END AS votes
		FROM unit_votes
		SEMI JOIN (FROM result_sets WHERE is_latest AND election_number = 1) USING (result_id)
		WHERE coalesce(unit_id, unit_name) = ? AND contest IS NOT NULL
		GROUP BY contest_id, contest, choice_id, choice
		ORDER BY min(min(line)) OVER (PARTITION BY contest_id), contest_id, min(line), choice`, u.Key)
	return all, err
}

// Citation is a place that a finding cites, on a device's timeline. Clock is zero if it is no event.
type Citation struct {
	FindingID, DeviceID string
	Position            int
	Clock               time.Time
}

// Citations returns every place of the last audit that belongs to a device.
func (c *Case) Citations(ctx context.Context) ([]Citation, error) {
	return duck.Query[Citation](ctx, c.DB(), `
		WITH owners AS (SELECT file_id, min(device_id) AS owner FROM log_parts GROUP BY ALL
		                HAVING count(DISTINCT device_id) = 1),
		cited AS (SELECT file_id, ordinal, part, to_clock(time_local, time_offset) AS clock
		          FROM tt_raw.events SEMI JOIN tt_audit.evidence USING (file_id, ordinal))
		SELECT finding_id, position, coalesce(device_id, owner) AS device_id, clock
		FROM tt_audit.evidence
		LEFT JOIN cited USING (file_id, ordinal)
		LEFT JOIN log_parts USING (file_id, part)
		LEFT JOIN owners USING (file_id)
		WHERE coalesce(device_id, owner) IS NOT NULL
		ORDER BY finding_id, position`)
}
