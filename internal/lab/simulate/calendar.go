package simulate

import "time"

// instant is a true time, in seconds since 1970 UTC, or a length of time.
type instant int64

const (
	minute instant = 60
	hour           = 60 * minute
	day            = 24 * hour
)

// The county keeps New York time. Its two offsets are written out here so that
// the output does not depend on the machine's zone database.
const timezone = "America/New_York"

var (
	summerTime = time.FixedZone("EDT", -4*60*60)
	winterTime = time.FixedZone("EST", -5*60*60)
)

// The calendar. A day is its local midnight.
var (
	testDay        = midnight(time.October, 15, summerTime)
	earlyVotingDay = midnight(time.October, 28, summerTime)
	clockChangeDay = midnight(time.November, 3, summerTime)
	electionDay    = midnight(time.November, 5, winterTime)
	auditDay       = electionDay + 2*day
	canvassDay     = electionDay + 7*day

	summerEnds = clockChangeDay + 2*hour
	pollsOpen  = onTheDay(7, 0)
	pollsClose = onTheDay(19, 0)
)

func midnight(month time.Month, dayOfMonth int, zone *time.Location) instant {
	return instant(time.Date(2024, month, dayOfMonth, 0, 0, 0, 0, zone).Unix())
}

// onTheDay returns a time of election day.
func onTheDay(h, m instant) instant { return electionDay + h*hour + m*minute }

func (t instant) local() time.Time {
	if t < summerEnds {
		return time.Unix(int64(t), 0).In(summerTime)
	}
	return time.Unix(int64(t), 0).In(winterTime)
}

func (t instant) String() string { return t.local().Format(time.RFC3339) }

func (t instant) date() string { return t.local().Format(time.DateOnly) }
