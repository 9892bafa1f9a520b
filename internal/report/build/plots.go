package build

import (
	"time"

	"tallytrace/internal/report/model"
)

const maxLanes = 200

func loadPlots(l *loader) (p model.Plots) {
	p.Clocks = load[model.ClockCheck](l, `SELECT device_id, hours, abs(error_seconds) AS error_seconds,
			limit_seconds - CASE WHEN source = 'correction' THEN 60 ELSE 0 END AS limit_seconds
		FROM clock_checks WHERE hours > 0.1 AND NOT is_wrong
		ORDER BY abs(clock_checks.error_seconds) / clock_checks.limit_seconds DESC, device_id, hours`)
	type window struct{ First, Last time.Time }
	days := load[window](l, `SELECT date_trunc('hour', coalesce(opens_at, starts_at) - INTERVAL 90 MINUTE) AS first,
		date_trunc('hour', coalesce(closes_at + INTERVAL 3 HOUR, day + INTERVAL 24 HOUR)) AS last
		FROM election_day WHERE day IS NOT NULL`)
	if len(days) == 0 || !days[0].Last.After(days[0].First) {
		return p
	}
	p.First, p.Last = days[0].First, days[0].Last
	const voting = "FROM devices WHERE ballots > 0 OR device_id IN (SELECT device_id FROM sessions WHERE NOT is_test)"
	p.Lanes = load[model.Lane](l, `SELECT * EXCLUDE (position) FROM (
			SELECT device_id, unit_id, ballots, position FROM (`+voting+`)
			LEFT JOIN (SELECT subject AS device_id, min(position) AS position FROM findings
			WHERE subject_kind = 'device' GROUP BY ALL) USING (device_id)
			ORDER BY position, unit_id, device_id LIMIT ?) ORDER BY unit_id, device_id`, maxLanes)
	for _, n := range load[int64](l, "SELECT count(*) "+voting) {
		p.DevicesLeft = n - int64(len(p.Lanes))
	}
	if len(p.Lanes) == 0 {
		return p
	}
	var ids []string
	for _, lane := range p.Lanes {
		ids = append(ids, lane.DeviceID)
	}
	p.Slots = load[model.Slot](l, `SELECT device_id, time_bucket(to_seconds(?), clock) AS clock, count(*) AS ballots
		FROM ballot_events WHERE device_id IN (SELECT unnest(?::VARCHAR[])) GROUP BY ALL ORDER BY ALL`,
		model.SlotLength.Seconds(), ids)
	p.Milestones = load[model.Milestone](l, `FROM (
			SELECT device_id, meaning, clock FROM milestones
			WHERE meaning IN ('polls_opened', 'polls_closed', 'clock_set') AND NOT is_test
			UNION ALL SELECT s.device_id, 'swap', clock FROM swaps s JOIN event_records USING (file_id, ordinal))
		WHERE device_id IN (SELECT unnest(?::VARCHAR[])) ORDER BY ALL`, ids)
	return p
}
