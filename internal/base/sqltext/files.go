package sqltext

import "regexp"

// fileReaders are DuckDB's functions that open a file.
var fileReaders = regexp.MustCompile(`(?i)^(read_(blob|text|csv|duckdb|parquet|(nd)?json(_objects)?)(_auto)?|` +
	`sniff_csv|parquet_(scan|schema|bloom_probe|(\w+_)?metadata))$`)

// FileUse is what some SQL shows of the files that it would open. A path that it computes does not show.
type FileUse struct {
	Function string   // one that it calls to read a file, or ""
	Paths    []string // what may be paths or patterns: the text given to such a function, or in a table's place
}

// Files returns what some SQL shows of the files that it would open.
func Files(sql string) FileUse {
	var use FileUse
	tokens, depth := Tokens(sql), 0 // of brackets, in a call that takes paths
	for i := 1; i < len(tokens); i++ {
		switch before, t := tokens[i-1], tokens[i]; {
		case t.Is("(") && fileReaders.MatchString(before.Value()):
			use.Function = before.Value()
			depth++
		case t.Is("(") && (depth > 0 || before.Is("query_table")):
			depth++
		case t.Is(")") && depth > 0:
			depth--
		case t.Kind != String && t.Kind != Quoted:
		case depth > 0, before.Is("from", "join", "attach", "database", "copy", "describe", "summarize"):
			use.Paths = append(use.Paths, t.Value())
		}
	}
	return use
}
