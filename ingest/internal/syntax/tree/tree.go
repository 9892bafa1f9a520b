// Package tree reads XML or JSON into one kind of tree, for the results
// formats, whose parts refer to one another. A [Filter] keeps the bulk of a
// large document out of the tree.
package tree

import (
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/jsonscan"
	"tallytrace/ingest/internal/syntax/libxml"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
)

// Node is an element, an attribute or a JSON value. The members of a JSON
// array are siblings that share its key. A nil Node is an absent one.
type Node struct {
	Name     string // an attribute with a namespace has "@" before it
	Text     string
	Line     int
	Whole    bool // the file was not cut inside it
	Children []*Node

	IsAttribute bool
}

// Filter shapes a tree while it is read. Either function may be nil.
type Filter struct {
	// IsWrapper names the elements that are left out, their child elements going to their parent.
	IsWrapper func(name string) bool
	// Take is offered each element once it is whole. One that it takes is left out of the tree.
	Take func(parent, n *Node) bool
}

func (f Filter) unwraps(name string) bool { return f.IsWrapper != nil && f.IsWrapper(name) }

// offer passes parent's last child to Take.
func (f Filter) offer(parent *Node) {
	last := len(parent.Children) - 1
	if n := parent.Children[last]; f.Take != nil && n.Whole && f.Take(parent, n) {
		parent.Children[last] = nil
		parent.Children = parent.Children[:last]
	}
}

// XML reads a whole document. After an error it returns what came before.
func XML(in *format.Input) (*Node, error) { return Filter{}.XML(in) }

// XML reads a document through the filter. After an error it returns what came before.
func (f Filter) XML(in *format.Input) (*Node, error) {
	s := libxml.Scan(in, nil)
	defer s.Close()
	path := []*Node{{}} // a wrapper stands here as its parent over again
	for s.Next() {
		top := path[len(path)-1]
		inWrapper := len(path) > 1 && top == path[len(path)-2]
		switch {
		case s.Kind == libxml.Start && f.unwraps(s.Name):
			path = append(path, top)
		case s.Kind == libxml.Start:
			path = append(path, top.add(s.Name, "", s.Line, false))
		case s.Kind == libxml.Attribute && !inWrapper:
			if s.Foreign {
				s.Name = "@" + s.Name
			}
			top.add(s.Name, s.Text, s.Line, true).IsAttribute = true
		case s.Kind == libxml.End:
			if path = path[:len(path)-1]; !inWrapper {
				top.Text, top.Whole = strings.TrimSpace(s.Text), true
				f.offer(path[len(path)-1])
			}
		}
	}
	return path[0].first(), s.Err()
}

// JSON reads a document through the filter. After an error it returns what came before.
func (f Filter) JSON(in *format.Input) (*Node, error) {
	s := jsonscan.Scan(in.Text(), &in.Settings.Limits)
	var read func(parent *Node, name string)
	read = func(parent *Node, name string) {
		switch {
		case s.Kind == '[':
			for s.Member() {
				read(parent, name)
			}
		case s.Kind == '{' && f.unwraps(name):
			for s.Member() {
				if s.Kind == '{' || s.Kind == '[' {
					read(parent, s.Key)
				}
			}
		case s.Kind == '{':
			n := parent.add(name, "", s.Line, false)
			for s.Member() {
				read(n, s.Key)
			}
			n.Whole = s.Err() == nil
			f.offer(parent)
		case s.Kind != 'n':
			parent.add(name, s.Text, s.Line, true)
		}
	}
	top := new(Node)
	for s.Next() {
		read(top, "")
	}
	return top.first(), s.Err()
}

func (n *Node) add(name, value string, line int, whole bool) *Node {
	child := &Node{Name: name, Text: strings.TrimSpace(value), Line: line, Whole: whole}
	n.Children = append(n.Children, child)
	return child
}

func (n *Node) first() *Node {
	if len(n.Children) == 0 {
		return nil
	}
	return n.Children[0]
}

// Child returns the first child of a name, in any letter case.
func (n *Node) Child(name string) *Node {
	if n != nil {
		for _, c := range n.Children {
			if strings.EqualFold(c.Name, name) {
				return c
			}
		}
	}
	return nil
}

// All returns the children of a name.
func (n *Node) All(name string) []*Node {
	var all []*Node
	if n != nil {
		for _, c := range n.Children {
			if strings.EqualFold(c.Name, name) {
				all = append(all, c)
			}
		}
	}
	return all
}

// Get returns the text of the first of these children that has any.
func (n *Node) Get(names ...string) string {
	for _, name := range names {
		if c := n.Child(name); c != nil && c.Text != "" {
			return c.Text
		}
	}
	return ""
}

// Flag reads a child as a boolean.
func (n *Node) Flag(name string) bool {
	return n.Get(name) == "1" || strings.EqualFold(n.Get(name), "true")
}

// Count reads a child as a count. One that is there and cannot be read is a problem.
func (n *Node) Count(name string, out format.Sink) record.Opt[int64] {
	written := n.Get(name)
	whole, fraction, _ := strings.Cut(written, ".")
	count := record.ParseCount(whole)
	if written != "" && (!count.Valid || strings.Trim(fraction, "0") != "") {
		out.Problem(n.Child(name).Line, record.Unread, "%s is %s, which is not a count", name, text.Quote(written))
		return record.Opt[int64]{}
	}
	return count
}
