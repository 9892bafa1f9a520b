package intake

import "strings"

// ExportName is the name under which a folder's export, which is many files, is listed as one file of that folder.
func ExportName(format string) string { return "(" + format + " export)" }

// IsExportName reports whether a file's name is an ExportName.
func IsExportName(name string) bool {
	return strings.HasPrefix(name, "(") && strings.HasSuffix(name, " export)")
}
