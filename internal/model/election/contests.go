package election

import (
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/typed"
)

var contestShape = shape{
	example: "{name: Governor, margin: 59971}",
	keys:    []string{"name", "margin"},
	others:  map[string]string{"contest": "name", "office": "name", "race": "name"},
}

func (f *File) readContests(v value) error {
	lines := map[string]int{}
	for _, item := range v.items() {
		fields, err := item.fields(contestShape)
		if err != nil {
			// Between braces, a comma ends the number and starts another key.
			if pairs, _ := item.pairs(""); len(pairs) > 0 && pairs[len(pairs)-1].node == nil {
				return item.errorf("put quotes around a name or a margin that holds a comma")
			}
			return err
		}
		name, err := fields["name"].text()
		if err != nil {
			return err
		}
		figure, err := fields["margin"].text()
		if err != nil {
			return err
		}
		if name == "" || figure == "" {
			return item.errorf("give a contest's name and margin, as in %s", contestShape.example)
		}
		margin := typed.ParseCount(figure)
		if !margin.Valid || margin.V < 0 {
			return fields["margin"].errorf("%s is not a number of votes", text.Quote(figure))
		}
		if line, ok := lines[typed.Key(name)]; ok {
			return errorf(item.line, "the margin of %s is already given on line %d", text.Quote(name), line)
		}
		lines[typed.Key(name)] = item.line
		f.Contests = append(f.Contests, Contest{Line: item.line, Name: typed.Squeeze(name), Margin: margin.V})
	}
	return nil
}

func (f *File) readCentralCounts(v value) error {
	f.CentralCounts = []CentralCount{}
	for _, item := range v.items() {
		unit, err := item.text()
		if err != nil {
			return err
		}
		f.CentralCounts = append(f.CentralCounts, CentralCount{Line: item.line, Unit: typed.Squeeze(unit)})
	}
	return nil
}
