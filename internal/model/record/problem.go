package record

// ProblemKind says what a problem does to the status of its file.
type ProblemKind string

const (
	// Note is a departure that was understood. The file stays ok.
	Note ProblemKind = "note"
	// Violation breaks the file's schema. The file is invalid.
	Violation ProblemKind = "violation"
	// Unread is a line, record or value that could not be read. The file is partial.
	Unread ProblemKind = "unread"
	// Cut is the place where the file ends too early, or where reading had to stop. The file is partial.
	Cut ProblemKind = "cut"
)

// Problem is a fault at a place in a file.
type Problem struct {
	Line    int // from 1; the packet number in a capture; 0 for the file as a whole
	Kind    ProblemKind
	Message string // the cause, without the file's name or line
}

// Table implements Row.
func (Problem) Table() string { return "problems" }
