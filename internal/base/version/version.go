// Package version names this release of the program.
package version

import "runtime/debug"

// Number is the release. It is part of every report.
const Number = "0.2.0"

// commit is set by the linker: see scripts/ldflags.
var commit string

// Commit returns the commit that the program was built from, or "unknown". It ends in "-dirty" if files had changed.
func Commit() string {
	if commit != "" {
		return commit
	}
	info, ok := debug.ReadBuildInfo()
	if !ok {
		info = new(debug.BuildInfo)
	}
	return stamped(info.Settings)
}

// stamped reads what a plain `go build` records.
func stamped(settings []debug.BuildSetting) string {
	const digits = 12
	revision, dirty := "unknown", ""
	for _, s := range settings {
		if s.Key == "vcs.revision" {
			revision = s.Value[:min(len(s.Value), digits)]
		} else if s.Key == "vcs.modified" && s.Value == "true" {
			dirty = "-dirty"
		}
	}
	return revision + dirty
}
