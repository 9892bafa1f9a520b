package dominioncvrjson

import (
	"cmp"
	"strings"

	"tallytrace/ingest/internal/syntax/jsonscan"
)

// The manifests that are used.
const (
	contests   = "ContestManifest.json"
	candidates = "CandidateManifest.json"
	portions   = "PrecinctPortionManifest.json"
	precincts  = "PrecinctManifest.json"
	groups     = "CountingGroupManifest.json"
)

// item is a line of any manifest.
type item struct {
	name      string
	parent    string // a candidate's contest, or a portion's precinct
	isWriteIn bool
	isRanked  bool
}

// manifests has the items of each manifest, by id.
type manifests map[string]map[string]item

// read keeps a manifest, if it is one of those that are used.
func (m manifests) read(name string, s *jsonscan.Scanner) {
	for _, known := range []string{contests, candidates, portions, precincts, groups} {
		if !strings.EqualFold(name, known) || !s.Next() {
			continue
		}
		m[known] = map[string]item{}
		for s.Member() {
			if s.Key != "List" || s.Kind != '[' {
				s.Skip()
				continue
			}
			for s.Member() {
				if s.Kind != '{' {
					s.Skip()
				} else if key, it := readItem(s); s.Err() == nil {
					m[known][key] = it
				}
			}
		}
	}
}

func readItem(s *jsonscan.Scanner) (key string, it item) {
	for s.Member() {
		switch field, value := s.Key, id(s); field {
		case "Id":
			key = value
		case "Description":
			it.name = strings.TrimSpace(value)
		case "ContestId", "PrecinctId":
			it.parent = value
		case "Type":
			it.isWriteIn = strings.Contains(value, "WriteIn")
		case "NumOfRanks":
			it.isRanked = value != "" && value != "0"
		}
	}
	return key, it
}

func (m manifests) name(manifest, id string) string { return cmp.Or(m[manifest][id].name, id) }

// unit names the precinct that a portion is of, or failing that the portion. The id 0 is a redaction.
func (m manifests) unit(portion string) string {
	if portion == "0" {
		return ""
	}
	return cmp.Or(m[precincts][m[portions][portion].parent].name, m.name(portions, portion))
}

// readFilters returns the filters that Configuration.json says were on.
func readFilters(s *jsonscan.Scanner) (on []string) {
	if !s.Next() || s.Kind != '{' {
		return nil
	}
	for s.Member() {
		key, isOn := s.Key, s.Kind == 't'
		if s.Kind == '[' {
			for s.Member() {
				isOn = true
				s.Skip()
			}
		} else {
			s.Skip()
		}
		if isOn && strings.HasSuffix(key, "Filter") {
			on = append(on, key)
		}
	}
	return on
}
