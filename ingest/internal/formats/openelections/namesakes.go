package openelections

// noteNamesakes tells of each contest whose units fall into sets that share no candidate. It may be several
// contests under one title, as a precinct's own offices are, but a file that leaves out zeros can look the same.
func (f *file) noteNamesakes() {
	joined := map[name]name{}
	root := func(candidate name) name {
		for joined[candidate] != candidate {
			joined[candidate] = joined[joined[candidate]]
			candidate = joined[candidate]
		}
		return candidate
	}
	type firstSeen struct {
		contest   *contest
		candidate name
	}
	inUnit := make([]firstSeen, len(f.units))
	for _, c := range f.contests[1:] {
		clear(joined)
		sets := 0
		for _, s := range c.series {
			for _, r := range s.rows {
				if s.role != person || r.candidate == 0 || r.dropped {
					continue
				}
				if joined[r.candidate] == 0 {
					joined[r.candidate], sets = r.candidate, sets+1
				}
				if inUnit[r.unit].contest != c {
					inUnit[r.unit] = firstSeen{c, r.candidate}
				} else if a, b := root(inUnit[r.unit].candidate), root(r.candidate); a != b {
					joined[b], sets = a, sets-1
				}
			}
		}
		if sets > 1 {
			f.note(c.line, "%q is read as one contest, but its units fall into %d sets that share no candidate; "+
				"if they are separate contests, its margin means nothing", c.name, sets)
		}
	}
}
