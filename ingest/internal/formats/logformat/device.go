package logformat

import (
	"path"
	"slices"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/eventrow"
	"tallytrace/internal/base/yamlnode"
)

// naming says where to find the id of a device whose lines do not give one. Each pattern's one group is the id.
type naming struct {
	placeholders []string // what a line gives in place of an id
	folder, file *searcher
	lines        []*searcher // each gives a part of the id
}

func parseNaming(p yamlnode.Pair) (*naming, error) {
	pairs, err := yamlnode.Pairs(p.Value, p.Key, "placeholders", "folder", "lines", "file")
	if err != nil {
		return nil, err
	}
	n := &naming{}
	for _, inner := range pairs {
		items := yamlnode.Items(inner.Value)
		if len(items) > 1 && (inner.Key == "folder" || inner.Key == "file") {
			return nil, yamlnode.Errorf(inner.At, "%s takes one regular expression", inner.Key)
		}
		for _, item := range items {
			if inner.Key == "placeholders" {
				word, err := yamlnode.Text(item, inner.Key)
				if err != nil {
					return nil, err
				}
				n.placeholders = append(n.placeholders, word)
				continue
			}
			expression, err := search(item, inner.Key)
			switch {
			case err != nil:
				return nil, err
			case expression.NumSubexp() != 1:
				return nil, yamlnode.Errorf(item, "%s needs one group in round brackets, around the id", inner.Key)
			case inner.Key == "folder":
				n.folder = expression
			case inner.Key == "file":
				n.file = expression
			default:
				n.lines = append(n.lines, expression)
			}
		}
	}
	return n, nil
}

// own returns the id that a line gives, if it is one.
func (n *naming) own(id string) string {
	if id = strings.TrimSpace(id); slices.Contains(n.placeholders, id) {
		return ""
	}
	return id
}

// fromFolder returns the id in the nearest folder whose name fits.
func (n *naming) fromFolder(file string) string {
	for _, name := range slices.Backward(strings.Split(path.Dir(file), "/")) {
		if id := n.folder.group(name); id != "" {
			return id
		}
	}
	return ""
}

// fromContent returns the id for lines that have none: the one id that other lines give, or else the one that the
// line patterns spell. If a device was set up twice, the last time counts, unless the file is named for another.
func (d *Definition) fromContent(in *format.Input) string {
	ids, parts := map[string]bool{}, make([]string, len(d.naming.lines))
	named := d.naming.file.group(path.Base(in.Path))
	own := *in // reading a file changes its Input
	for lines, _ := d.lines(&own); lines.Next() && (d.has[eventrow.DeviceID] || len(parts) > 0); {
		for i, expression := range d.naming.lines {
			if part := expression.group(lines.Text()); part != "" && (named == "" || parts[i] != named) {
				parts[i] = part
			}
		}
		var row eventrow.Row
		if d.has[eventrow.DeviceID] && d.split(strings.Trim(lines.Text(), "\x00"), &row) == nil {
			ids[d.naming.own(row[eventrow.DeviceID])] = true
		}
	}
	if delete(ids, ""); len(ids) == 1 {
		for id := range ids {
			return id
		}
	}
	if slices.Contains(parts, "") {
		return ""
	}
	return strings.Join(parts, "-")
}
