package schema

import (
	"cmp"
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"

	"tallytrace/internal/base/sqltext"
)

// The layers of sql/views. A relation reads its own layer or earlier ones.
var layers = []string{"1_sources", "2_identities", "3_timelines", "4_counts", "5_verdicts"}

// definition is a relation of sql/views, or a macro of sql/macros.
type definition struct {
	name     string // as SQL refers to it, such as tt_calc.parts
	file     string // under sql/
	layer    int    // from 1, or 0 for a macro
	comment  string
	sql      string // the statement that makes it
	query    string // the part of that after AS; empty for a table that the program fills
	isStored bool
	reads    []string // the definitions, and the tables of tt_raw, tt_audit and the election file

	public       string   // the name of the view that shows it, if there is one
	hidden       string   // the columns that this view leaves out
	emptyWithout []string // it has no row unless one of these, as the end of "SELECT 1 FROM", gives one
	filler       string   // the stage of the program that fills it
}

// directive matches the lines of a relation's comment that the program acts on. docs/architecture.md describes them.
var directive = regexp.MustCompile(`(?m)^-- (hides|empty without|filled by): (.*(?:\n--  .*)*)`)

// definitions returns all of them, each after those that it reads.
var definitions = sync.OnceValue(func() []*definition {
	all, err := readDefinitions(sqlFiles)
	if err != nil {
		panic(err) // the files are ours, and a test reads them
	}
	return all
})

func readDefinitions(files fs.FS) ([]*definition, error) {
	names, err := fs.Glob(files, "sql/views/*/*.sql")
	if err != nil {
		return nil, err
	}
	macros, err := fs.Glob(files, "sql/macros/*.sql")
	var all []*definition
	tokens := map[*definition][]sqltext.Token{}
	for _, name := range slices.Concat(macros, names) {
		source, unread := fs.ReadFile(files, name)
		if err = cmp.Or(err, unread); err != nil {
			return nil, err
		}
		text := gather(string(source), names)
		for rest, from := sqltext.Tokens(text), 0; len(rest) > 0; {
			end := slices.IndexFunc(rest, func(t sqltext.Token) bool { return t.Text == ";" })
			if end < 1 {
				return nil, fmt.Errorf("%s has a statement with no end, or an empty one", name)
			}
			d := define(strings.TrimPrefix(name, "sql/"), text[from:rest[0].Offset], text, rest[:end+1])
			all, tokens[d], from, rest = append(all, d), rest[:end], rest[end].Offset+1, rest[end+1:]
		}
	}
	byName := map[string]*definition{}
	for _, d := range all {
		if byName[d.name] != nil || byName[d.public] != nil {
			return nil, fmt.Errorf("%s defines %s a second time", d.file, d.name)
		} else if byName[d.name] = d; d.public != "" {
			byName[d.public] = d
		}
	}
	for _, d := range all {
		d.reads = namesIn(tokens[d], byName)
		for _, query := range slices.Concat(fillers[d.filler].queries, d.emptyWithout) {
			d.reads = append(d.reads, namesIn(sqltext.Tokens("FROM "+query), byName)...)
		}
		d.reads = slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(d.reads))),
			func(name string) bool { return name == d.name })
	}
	return inOrder(all, byName)
}

var family = regexp.MustCompile(`FROM tt_calc\.(\w+)\*`)

// gather spells out "FROM tt_calc.prefix_*" as the union of every relation whose name starts so.
func gather(text string, files []string) string {
	if !strings.Contains(text, "_*") {
		return text
	}
	return family.ReplaceAllStringFunc(text, func(written string) string {
		var members []string
		for _, file := range files {
			if name := strings.TrimSuffix(
				path.Base(file),
				".sql",
			); strings.HasPrefix(
				name,
				family.FindStringSubmatch(written)[1],
			) {
				members = append(members, "FROM tt_calc."+name)
			}
		}
		return strings.Join(members, " UNION ALL BY NAME ")
	})
}

// define describes one statement, whose last token is its semicolon.
func define(file, comment, text string, tokens []sqltext.Token) *definition {
	end := tokens[len(tokens)-1].Offset
	d := &definition{file: file, comment: comment, sql: text[tokens[0].Offset:end],
		layer: slices.Index(layers, path.Base(path.Dir(file))) + 1}
	at := slices.IndexFunc(tokens, func(t sqltext.Token) bool { return !t.Is("CREATE", "OR", "REPLACE") })
	d.isStored = tokens[at].Is("TABLE")
	d.name, at = qualified(tokens, at+1)
	if tokens[at+1].Is("AS") {
		d.query = text[tokens[at+2].Offset:end]
	}
	if short := strings.TrimPrefix(d.name, "tt_calc."); strings.Contains(comment, "-- view "+short+":") {
		d.public = short
	}
	for _, m := range directive.FindAllStringSubmatch(comment, -1) {
		switch value := strings.Join(strings.Fields(strings.ReplaceAll(m[2], "\n--", "")), " "); m[1] {
		case "hides":
			d.hidden = value
		case "empty without":
			d.emptyWithout = strings.Split(value, " or ")
		default:
			d.filler = value
		}
	}
	return d
}

// qualified returns the name at a token, with its schema if it has one, and where it ends.
func qualified(tokens []sqltext.Token, at int) (name string, last int) {
	if name = tokens[at].Text; strings.HasPrefix(name, "tt_") && at+2 < len(tokens) {
		return name + "." + tokens[at+2].Text, at + 2
	}
	return name, at
}

// namesIn returns the relations and macros that a statement uses.
func namesIn(tokens []sqltext.Token, known map[string]*definition) (names []string) {
	own := map[string]bool{} // its WITH clauses
	for i := 2; i < len(tokens); i++ {
		if tokens[i-1].Is("AS") && tokens[i].Is("(", "MATERIALIZED") {
			own[tokens[i-2].Text] = true
		}
	}
	inFrom := []bool{false} // at each depth of brackets
	for i := 1; i < len(tokens); i++ {
		t, before, depth := tokens[i], tokens[i-1], len(inFrom)-1
		switch {
		case t.Is("(", "[", "{"):
			inFrom = append(inFrom, false)
		case t.Is(")", "]", "}"):
			inFrom = inFrom[:depth]
		case t.Kind != sqltext.Word:
		case t.Is("FROM"):
			inFrom[depth] = !before.Is("DISTINCT")
		case t.Is("SELECT", "WHERE", "GROUP", "ORDER", "HAVING", "QUALIFY", "WINDOW"):
			inFrom[depth] = false
		default:
			var name string
			name, i = qualified(tokens, i)
			isRelation := !own[name] && (before.Is("JOIN") || before.Is(",") && inFrom[depth] ||
				before.Is("FROM") && (i < 2 || !tokens[i-2].Is("DISTINCT")))
			isCall := i+1 < len(tokens) && tokens[i+1].Is("(")
			if d := known[name]; d != nil && (d.layer == 0 && isCall || d.layer > 0 && (isRelation || name != t.Text)) {
				names = append(names, d.name)
			} else if name != t.Text {
				names = append(names, name)
			}
		}
	}
	return names
}

// inOrder puts each definition after those that it reads.
func inOrder(all []*definition, byName map[string]*definition) (ordered []*definition, err error) {
	done := map[*definition]bool{}
	var visit func(d *definition, trail []string)
	visit = func(d *definition, trail []string) {
		if done[d] || err != nil {
			return
		} else if slices.Contains(trail, d.name) {
			err = fmt.Errorf("%s reads itself, through %s", d.file, strings.Join(trail, ", "))
			return
		}
		for _, name := range d.reads {
			if read := byName[name]; read != nil {
				visit(read, append(trail, d.name))
			}
		}
		done[d], ordered = true, append(ordered, d)
	}
	for _, d := range all {
		visit(d, nil)
	}
	return ordered, err
}
