package model

import "time"

// Plots holds the figures that the charts draw.
type Plots struct {
	First, Last time.Time // of election day, on the wall clock; zero if it is not known
	Lanes       []Lane
	DevicesLeft int64 // that have no lane
	Slots       []Slot
	Milestones  []Milestone
	Clocks      []ClockCheck // the furthest out first
}

// Lane is a device whose day is drawn.
type Lane struct {
	DeviceID, UnitID string
	Ballots          int64
}

// SlotLength is the time that one Slot covers.
const SlotLength = 10 * time.Minute

// Slot is the ballots that a device with a lane took from one time on.
type Slot struct {
	DeviceID string
	Clock    time.Time
	Ballots  int64
}

// Milestone is an opening, a closing, a setting of the clock or a swap, of a device with a lane.
type Milestone struct {
	DeviceID, Meaning string
	Clock             time.Time
}

// ClockCheck is how far a clock was out, some hours after it was set.
type ClockCheck struct {
	DeviceID                          string
	Hours, ErrorSeconds, LimitSeconds float64
}
