// Package docs gives the program the pages that it shows.
package docs

import _ "embed"

// Querying is the page that holds the cookbook.
//
//go:embed querying.md
var Querying string
