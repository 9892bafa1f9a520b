package schema

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"tallytrace/internal/base/duck"
)

// The views are documented where they are defined, in comments of this form:
//
//	-- view NAME: What a row is. The text may
//	--   run on, indented.
//	-- .column: What it holds.
//
// The line "-- .like: VIEW" takes the columns' text from another view. A column of a block named "*" serves every
// view that says nothing of it. A public macro has a comment "-- macro NAME(args): text", which runs on likewise.
var (
	viewComment   = regexp.MustCompile(`^-- view ([\w*]+): (.*)`)
	columnComment = regexp.MustCompile(`^-- \.(\w+): (.*)`)
	macroComment  = regexp.MustCompile(`(?m)^-- macro (\w+)\(.*?\): (.*(?:\n--  .*)*)`)
)

// docKey names a view, or one of its columns.
type docKey struct{ View, Column string }

func viewDocs() map[docKey]string {
	docs := map[docKey]string{}
	for _, s := range append(scripts("views"), scripts("views/*")...) {
		var key docKey
		for line := range strings.SplitSeq(s.text, "\n") {
			if m := viewComment.FindStringSubmatch(line); m != nil {
				key = docKey{View: m[1]}
				docs[key] = m[2]
			} else if m := columnComment.FindStringSubmatch(line); m != nil && key.View != "" {
				key.Column = m[1]
				docs[key] = m[2]
			} else if strings.HasPrefix(line, "--  ") && key.View != "" {
				docs[key] += " " + strings.TrimSpace(line[2:])
			} else {
				key = docKey{}
			}
		}
	}
	return docs
}

// macroDocs returns the text of each public macro of a script.
func macroDocs(script string) map[string]string {
	docs := map[string]string{}
	for _, m := range macroComment.FindAllStringSubmatch(script, -1) {
		docs[m[1]] = strings.Join(strings.Fields(strings.ReplaceAll(m[2], "\n--", "")), " ")
	}
	return docs
}

// commentSteps returns those that give the views, their columns and the public macros their COMMENT ON text. Each
// waits only for the step that makes its view or macro.
func commentSteps(makers map[string]int) (steps []step) {
	views, macros := viewDocs(), macroDocs(zoneTemplate)
	for _, def := range definitions() {
		maps.Copy(macros, macroDocs(def.comment))
		if def.public != "" {
			steps = append(steps, step{stage: "comments", after: []int{makers[def.name]},
				run: func(ctx context.Context, tx *Tx) error { return describeView(ctx, tx, def.public, views) }})
		}
	}
	for _, name := range slices.Sorted(maps.Keys(macros)) {
		comment := script{"the comment on " + name, "COMMENT ON MACRO " + name + " IS " + duck.Literal(macros[name])}
		s := step{stage: "comments", run: comment.run}
		if at, ok := makers[name]; ok {
			s.after = []int{at}
		}
		steps = append(steps, s)
	}
	return steps
}

func describeView(ctx context.Context, tx *Tx, view string, docs map[docKey]string) error {
	columns, err := duck.Query[string](ctx, tx.conn, "SELECT name FROM pragma_table_info("+duck.Literal(view)+")")
	if err != nil {
		return err
	}
	var sql strings.Builder
	fmt.Fprintf(&sql, "COMMENT ON VIEW %s IS %s;\n", view, duck.Literal(docs[docKey{View: view}]))
	like := docs[docKey{view, "like"}]
	for _, c := range columns {
		if text := cmp.Or(docs[docKey{view, c}], docs[docKey{like, c}], docs[docKey{"*", c}]); text != "" {
			fmt.Fprintf(&sql, "COMMENT ON COLUMN %s.%s IS %s;\n", view, duck.Identifier(c), duck.Literal(text))
		}
	}
	return duck.Exec(ctx, tx.conn, sql.String())
}
