package election

import (
	"cmp"
	"slices"
	"strings"

	"tallytrace/internal/base/text"
	"tallytrace/internal/model/typed"
)

var explainedShape = shape{
	example: "{id: 3f9a1c07, reason: The seal log shows a swap}",
	keys:    []string{"id", "finding", "reason"},
	others:  map[string]string{"why": "reason", "note": "reason", "comment": "reason", "explanation": "reason"},
}

// readExplained takes a list of {id, reason}, or a mapping from id to reason.
func (f *File) readExplained(v value) error {
	for _, item := range v.items() {
		pairs, err := item.pairs(explainedShape.example)
		if err != nil {
			return err
		}
		if slices.ContainsFunc(pairs, func(p value) bool { return explainedShape.find(p.key) != "" }) {
			pair, err := item.idAndReason()
			if err != nil {
				return err
			}
			pairs = []value{pair}
		}
		for _, p := range pairs {
			reason, err := p.text()
			if err != nil {
				return err
			}
			if reason == "" {
				return p.errorf("give the reason why this finding is explained")
			}
			f.Explained = append(
				f.Explained,
				Explanation{Line: p.line, Finding: strings.ToLower(p.key), Reason: typed.Squeeze(reason)},
			)
		}
	}
	lines := map[string]int{}
	for _, e := range f.Explained {
		if line, ok := lines[e.Finding]; ok {
			return errorf(e.Line, "the finding %s is already explained on line %d", text.Quote(e.Finding), line)
		}
		lines[e.Finding] = e.Line
	}
	return nil
}

// idAndReason turns {id: X, reason: Y} into the pair X: Y.
func (v value) idAndReason() (value, error) {
	fields, err := v.fields(explainedShape)
	if err != nil {
		// Between braces, a comma ends the reason and starts another key.
		if pairs, _ := v.pairs(""); pairs[len(pairs)-1].node == nil {
			return value{}, v.errorf("put quotes around a reason that holds a comma")
		}
		return value{}, err
	}
	id, idErr := fields["id"].text()
	finding, findingErr := fields["finding"].text()
	if err := cmp.Or(idErr, findingErr); err != nil {
		return value{}, err
	}
	if (id == "") == (finding == "") {
		return value{}, v.errorf("give one finding's id, as in %s", explainedShape.example)
	}
	return value{key: id + finding, line: v.line, node: fields["reason"].node}, nil
}
