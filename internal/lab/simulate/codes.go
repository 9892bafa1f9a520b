package simulate

// code is one kind of event. A log gives only its id and type, so an audit has
// to take its meaning from the wording in the documentation file.
type code struct {
	id, kind  string
	wording   string
	iVotronic string // the nearest line of an EL152 listing
}

var (
	powerOn       = &code{"S100", "SYS", "System startup", "0002808 Terminal - opening state"}
	selfTest      = &code{"S110", "SYS", "Self-test completed", "0001652 Terminal touch-screen test"}
	batteryCheck  = &code{"S120", "SYS", "Periodic battery check", "0002802 Terminal - open state"}
	powerOff      = &code{"S190", "SYS", "System shutdown", "0001633 Terminal shutdown"}
	mainsLost     = &code{"S200", "SYS", "AC power lost", "0002804 Terminal - blank state"}
	mainsBack     = &code{"S210", "SYS", "AC power restored", "0002802 Terminal - open state"}
	logIn         = &code{"A100", "ACCESS", "User login", "0000116 Select: Configure Terminal"}
	logOut        = &code{"A110", "ACCESS", "User logout", "0001650 Term - exited service menus"}
	fileRequest   = &code{"A200", "ACCESS", "Resource access requested", "0001303 Transfer PEB vote data to terminal"}
	clockMenu     = &code{"C100", "CONFIG", "Date and time menu entered", "0000117 Select: Set Time and Date"}
	clockSet      = &code{"C110", "CONFIG", "Date and time changed", "0001656 Set terminal date and/or time"}
	screenWarning = &code{
		"C200",
		"CONFIG",
		"Touch screen calibration warning",
		"0001651 Terminal touch-screen warning",
	}
	screenAligned   = &code{"C210", "CONFIG", "Touch screen calibrated", "0001655 Terminal touch-screen recalibrated"}
	totalsCleared   = &code{"E100", "POLLS", "Vote totals cleared", "0001607 Clear-n-test term flash successful"}
	zeroReport      = &code{"E200", "POLLS", "Zero report printed", "0002010 Print zero tape"}
	opened          = &code{"E300", "POLLS", "Polls opened", "0001672 Terminal Opened"}
	closeAsked      = &code{"E390", "POLLS", "Attempting to close polls", "0001626 Close terminal"}
	closed          = &code{"E400", "POLLS", "Polls closed", "0001673 Terminal Closed"}
	ballotCast      = &code{"V100", "VOTE", "Ballot cast", "0001510 Vote cast by voter"}
	ballotCancelled = &code{"V200", "VOTE", "Ballot cancelled", "0001513 Vote cancelled - wrong ballot"}
	paperJam        = &code{"F100", "FAULT", "Paper jam", "0002400 PEB access failed"}
	hardwareFault   = &code{"F900", "FAULT", "Hardware error", "0002400 PEB access failed"}
)

var documentedCodes = []*code{
	powerOn, selfTest, batteryCheck, powerOff, mainsLost, mainsBack, logIn, logOut, fileRequest, clockMenu, clockSet,
	screenWarning, screenAligned, totalsCleared, zeroReport, opened, closeAsked, closed, ballotCast, ballotCancelled,
	paperJam, hardwareFault,
}

var documentedTypes = []struct{ kind, wording string }{
	{"SYS", "The device itself"},
	{"ACCESS", "Access control"},
	{"CONFIG", "Settings"},
	{"POLLS", "The state of the election"},
	{"VOTE", "A voter's session"},
	{"FAULT", "Something that needs a poll worker"},
}

// The roles that events name.
const (
	administrator = "admin"
	technician    = "technician"
	pollWorker    = "pollworker"
)

const manufacturer = "Simulated Voting Co."

// model is a kind of voting device.
type model struct {
	name, version, olderVersion string
	kind, kind2017              string // its type, and what the 2017 draft calls that
	jamsPerThousand             int
}

var (
	touchScreen = &model{"Touch 4", "4.2.1", "4.1.7", "dre", "electronic", 12}
	scanner     = &model{"Scan 2", "2.8.0", "2.6.3", "scan-single", "scan-precinct", 30}
)
