// Package version names this release of the program.
package version

// Number is the release. It is part of every report.
const Number = "0.1.0"
