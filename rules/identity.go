package rules

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"slices"
	"strconv"
	"strings"

	"tallytrace/internal/base/duck"
)

// identity says which finding is meant. It holds no path, and stays as it is when more is found.
type identity struct{ election, rule, kind, subject string }

// measure says how much was found.
type measure struct{ count, ballots int64 }

func (f *finding) measure() measure { return measure{f.Count, f.Ballots.V} }

// stem is the part of an id's input that identifies a finding.
type stem string

func (i identity) stem() stem { return stemOf(i.election, i.rule, i.kind, i.subject) }

func stemOf(parts ...string) stem { return stem(strings.Join(parts, "\n") + "\n") }

// id changes if more is found, so that an explanation never covers what its author did not see.
func (s stem) id(m measure) string {
	input := append(make([]byte, 0, 256), s...)
	input = append(strconv.AppendInt(input, m.count, 10), '\n')
	sum := sha256.Sum256(strconv.AppendInt(input, m.ballots, 10))
	return hex.EncodeToString(sum[:4])
}

// electionsSQL gives what tells this election from others: first the name that ids use, and then any that they used
// before the election file gave a date. Records that show no day are known by their title or their choices.
const electionsSQL = `
	WITH results AS (FROM tt_calc.result_sets WHERE election_number = 1 AND is_latest), shown AS (
		SELECT coalesce(shown_day::VARCHAR, (SELECT min(election_date)::VARCHAR FROM results),
			(SELECT mode(clock::DATE ORDER BY clock DESC)::VARCHAR FROM tt_calc.milestones),
			(SELECT min(election) FROM results), (SELECT min(election) FROM tt_calc.cvr_files),
			(SELECT md5(string_agg(DISTINCT name, '|' ORDER BY name)) FROM tt_calc.choices
			 SEMI JOIN results USING (file_id)), '') AS name, day::VARCHAR AS day
		FROM tt_calc.election_day)
	SELECT unnest(CASE WHEN day <> name THEN [day, name] ELSE [name] END) FROM shown`

// naming is what ids are made from, beside the findings themselves.
type naming struct {
	elections []string
	files     map[string]namedFile // by path
	unnamed   map[string]string    // the SHA-256 of the log of each device whose id a reader supplied
}

type namedFile struct {
	Path, SHA256 string
	Device       string // the first that it names, if it is a log
}

func readNaming(ctx context.Context, q duck.Querier) (n naming, err error) {
	if n.elections, err = duck.Query[string](ctx, q, electionsSQL); err != nil {
		return n, err
	}
	n.files, n.unnamed = map[string]namedFile{}, map[string]string{}
	err = duck.Each(ctx, q, func(f namedFile) error { n.unnamed[f.Device] = f.SHA256; return nil }, `
		SELECT device_id AS device, min(sha256) AS sha256
		FROM log_parts JOIN logs USING (file_id) JOIN files USING (file_id)
		WHERE device_id IS NOT NULL GROUP BY device_id HAVING bool_and(device_is_assumed)`)
	if err != nil {
		return n, err
	}
	return n, duck.Each(ctx, q, func(f namedFile) error { n.files[f.Path] = f; return nil }, `
		SELECT path, sha256, device FROM files LEFT JOIN (
			SELECT file_id, min(device_id) AS device FROM log_parts JOIN logs USING (file_id)
			WHERE device_is_assumed IS NOT true GROUP BY file_id) USING (file_id)
		ORDER BY rank`)
}

// identityOf knows a log by its first device, so that it may grow, and any other file by its bytes.
func (n naming) identityOf(f *finding) identity {
	i := identity{n.elections[0], f.Rule, f.SubjectKind, f.Subject}
	if file, found := n.files[f.Subject]; found && f.SubjectKind == "file" {
		if i.subject = file.SHA256; file.Device != "" {
			i.subject = "log of " + file.Device
		}
	} else if sum, found := n.unnamed[f.Subject]; found && f.SubjectKind == "device" {
		i.subject = sum // its id may be its file's name
	}
	return i
}

// withMembers returns the findings, and those that they stand for.
func withMembers(findings []*finding) []*finding {
	all := slices.Clone(findings)
	for _, f := range findings {
		all = append(all, f.members...)
	}
	return all
}

// identify gives each finding an identity and an id that no other has.
func (n naming) identify(findings []*finding) {
	all, uses := withMembers(findings), map[identity]int{}
	for _, f := range all {
		f.identity = n.identityOf(f)
		uses[f.identity]++
	}
	for _, f := range all {
		if uses[f.identity] > 1 { // such as two logs of one device
			f.identity.subject += " " + cmp.Or(n.files[f.Subject].SHA256, f.Subject)
		}
	}
	slices.SortStableFunc(all, func(a, b *finding) int { return cmp.Compare(a.identity.stem(), b.identity.stem()) })
	taken := map[string]bool{}
	for _, f := range all {
		s := f.identity.stem()
		for f.ID = s.id(f.measure()); taken[f.ID]; f.ID = s.id(f.measure()) {
			s += "\n"
		}
		taken[f.ID] = true
	}
}

// stems returns each stem that an explanation of a finding may have been made with.
func (n naming) stems(f *finding) (stems []stem) {
	for _, election := range n.elections {
		i := f.identity
		i.election = election
		stems = append(stems, i.stem())
	}
	return append(stems, n.formerStems(f)...)
}

// formerStems are those of the releases whose ids held a file's path, and no election.
func (n naming) formerStems(f *finding) []stem {
	stems := []stem{stemOf(f.Rule, f.SubjectKind, f.Subject)}
	for rest, found := f.Subject, f.SubjectKind == "file"; found; { // it may since have been put in a folder
		if _, rest, found = strings.Cut(rest, "/"); found && n.files[rest].Path == "" {
			stems = append(stems, stemOf(f.Rule, f.SubjectKind, rest))
		}
	}
	if device := n.files[f.Subject].Device; f.Rule == "vvsg.event-id" && device != "" {
		stems = append(stems, stemOf(f.Rule, "device", device)) // it was then about the device
	}
	return stems
}
