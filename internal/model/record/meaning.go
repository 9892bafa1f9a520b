package record

// Meaning is what an event says happened, whatever its vendor calls it.
type Meaning string

// The meanings that rules read.
const (
	Startup            Meaning = "startup"
	Shutdown           Meaning = "shutdown"
	Login              Meaning = "login"
	Logout             Meaning = "logout"
	ClockMenu          Meaning = "clock_menu"
	ClockSet           Meaning = "clock_set"
	ZeroReport         Meaning = "zero_report"
	PollsOpened        Meaning = "polls_opened"
	PollsClosed        Meaning = "polls_closed"
	BallotCast         Meaning = "ballot_cast"
	BallotCancelled    Meaning = "ballot_cancelled"
	Cleared            Meaning = "cleared"
	PowerLost          Meaning = "power_lost"
	PowerRestored      Meaning = "power_restored"
	BatteryLow         Meaning = "battery_low"
	CalibrationWarning Meaning = "calibration_warning"
	Calibrated         Meaning = "calibrated"
	ResourceRequest    Meaning = "resource_request"
	Error              Meaning = "error"
	MediaUploaded      Meaning = "media_uploaded"
	ResultsReceived    Meaning = "results_received"
	ResultsReset       Meaning = "results_reset"
	ManualEntry        Meaning = "manual_change"
	AuditDataCollected Meaning = "audit_data_collected"
	BatchDeleted       Meaning = "batch_deleted"
	ResultsOutput      Meaning = "results_output"  // results were printed, saved or exported
	MediaWritten       Meaning = "media_written"   // a scanner wrote ballots to a medium
	UnknownChange      Meaning = "unknown_change"  // results were perhaps loaded or cleared, in words not understood
	BallotReturned     Meaning = "ballot_returned" // a sheet was given back uncounted
	CheckIn            Meaning = "check_in"
	CheckInCancelled   Meaning = "check_in_cancelled"

	// NoMeaning, in a lexicon, says that an event means none of the above, and
	// stops a meaning from being inferred for it.
	NoMeaning Meaning = "none"
)

// Meanings lists every meaning that an event can have.
func Meanings() []Meaning {
	return []Meaning{
		Startup, Shutdown, Login, Logout, ClockMenu, ClockSet, ZeroReport, PollsOpened, PollsClosed,
		BallotCast, BallotCancelled, Cleared, PowerLost, PowerRestored, BatteryLow, CalibrationWarning,
		Calibrated, ResourceRequest, Error, MediaUploaded, ResultsReceived, ResultsReset, ManualEntry,
		BatchDeleted, ResultsOutput, MediaWritten, UnknownChange,
		AuditDataCollected, BallotReturned, CheckIn, CheckInCancelled,
	}
}

// SurvivesFailure reports whether an event keeps this meaning when it records
// a failure. A failed action was not done. But a fault or a warning is often
// logged as a failure, and a login or a request counts as made either way.
func (m Meaning) SurvivesFailure() bool {
	switch m {
	case Login, ResourceRequest, Error, PowerLost, BatteryLow, CalibrationWarning, BallotCancelled, BallotReturned:
		return true
	}
	return false
}
