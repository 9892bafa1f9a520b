package schema

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"tallytrace/internal/base/sqltext"
)

// step is a statement of a script, or a stage of the program's own.
type step struct {
	stage  string
	run    func(context.Context, *Tx) error
	cost   int      // a guess, for choosing what to start first
	writes []string // the tables, views or macros that it makes or changes
	names  []string // every name in it. Those of columns only make it wait for more than it must
	isLazy bool     // it makes a view or a macro, whose names are read whenever that is used
	after  []int    // the earlier steps that it must wait for
}

// steps returns a script's statements. A script that sets a variable is one step, since a connection has its own.
func (s script) steps() []step {
	stage := strings.TrimLeft(strings.TrimSuffix(s.name, ".sql"), "0123456789_")
	whole := step{stage: stage, run: s.run, cost: len(s.text)}
	var all []step
	tokens := sqltext.Tokens(s.text)
	for len(tokens) > 0 {
		end := slices.IndexFunc(tokens, func(t sqltext.Token) bool { return t.Text == ";" })
		if end < 1 {
			panic(fmt.Sprintf("%s has a statement with no end, or an empty one", s.name)) // the script is ours
		}
		one := describe(tokens[:end])
		text := s.text[tokens[0].Offset:tokens[end].Offset]
		one.stage, one.run, one.cost = stage, script{s.name, text}.run, len(text)
		if one.isLazy {
			one.cost /= 4
		}
		whole.writes, whole.names = append(whole.writes, one.writes...), append(whole.names, one.names...)
		all, tokens = append(all, one), tokens[end+1:]
	}
	if strings.Contains(s.text, "SET VARIABLE") {
		return []step{whole}
	}
	return all
}

// describe finds what a statement writes, which is its first name, and what it may read.
func describe(tokens []sqltext.Token) (s step) {
	for i := 0; i < len(tokens); i++ {
		t := tokens[i]
		if t.Kind != sqltext.Word {
			continue
		}
		name := t.Text
		if name == "tt_calc" {
			i += 2
			name += "." + tokens[i].Text
		}
		switch {
		case s.writes != nil:
			s.names = append(s.names, name)
		case t.Is("VIEW", "MACRO"):
			s.isLazy = true
		case !t.Is("CREATE", "OR", "REPLACE", "TABLE", "INSERT", "INTO", "UPDATE", "SET", "VARIABLE"):
			s.writes = []string{name}
		}
	}
	return s
}

// order gives each step those that it must wait for, so that any order which keeps to them has the effect of the one
// given: a step follows the last change to all that it reads or writes, and every use since of what it writes.
func order(steps []step) {
	writer, readers, behind := map[string]int{}, map[string][]int{}, map[string][]string{}
	for i := range steps {
		s, reads := &steps[i], map[string]bool{}
		var read func(names []string)
		read = func(names []string) {
			for _, name := range names {
				if at, exists := writer[name]; exists && !reads[name] {
					reads[name], s.after = true, append(s.after, at)
					read(behind[name])
				}
			}
		}
		read(s.names)
		for _, name := range s.writes {
			if at, exists := writer[name]; exists && at != i {
				s.after = append(append(s.after, at), readers[name]...)
			}
			writer[name], readers[name] = i, nil
			if s.isLazy {
				behind[name] = slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(s.names))),
					func(name string) bool { return !reads[name] })
			}
		}
		for name := range reads {
			readers[name] = append(readers[name], i)
		}
		s.after = slices.Compact(slices.Sorted(slices.Values(s.after)))
	}
}
