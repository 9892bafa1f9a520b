package verify

import (
	"context"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"tallytrace/ingest"
	"tallytrace/internal/base/duck"
	"tallytrace/internal/base/text"
	"tallytrace/internal/evidence/intake"
	"tallytrace/internal/evidence/source"
	"tallytrace/rules"
	"tallytrace/schema"
)

// checkRecords makes the case again from its own copies of the files, and compares the two.
func (r *Result) checkRecords(ctx context.Context, c *schema.Case, opts schema.Options) error {
	paths, sound, err := r.checkCopies(ctx, c)
	if err != nil || !sound {
		return err
	}
	fresh, err := schema.Temporary(ctx, opts)
	if err != nil {
		return err
	}
	defer fresh.Close()
	if err := ingest.Rebuild(ctx, c, fresh); err != nil {
		return err
	}
	tables, err := duck.Query[string](ctx, fresh.DB(), `SELECT 'tt_raw.' || table_name FROM duckdb_columns()
		WHERE schema_name = 'tt_raw' AND column_name = 'file_id' AND table_name NOT IN ('sources', 'problems')
		ORDER BY ALL`)
	if err != nil {
		return err
	}
	altered := map[int32][]string{}
	for _, table := range tables {
		from := table
		if table == "tt_raw.events" { // kinds are numbered as they are met
			from = "(SELECT e.* EXCLUDE (kind_id), k.* EXCLUDE (kind_id, details), k.details AS shared " +
				"FROM tt_raw.events e LEFT JOIN tt_raw.kinds k USING (kind_id))"
		}
		if table == "tt_raw.files" {
			from = "(SELECT * EXCLUDE (read_with) FROM tt_raw.files)"
		}
		for _, id := range differing(ctx, c, fresh, "file_id", from) {
			altered[id] = append(altered[id], strings.TrimPrefix(table, "tt_raw."))
		}
	}
	// A reader that has since been corrected gives other records, and that is no sign of tampering.
	older := differing(ctx, c, fresh, "file_id", "(SELECT file_id, read_with FROM tt_raw.files)")
	current, err := c.Current(ctx)
	for _, id := range slices.Sorted(maps.Keys(altered)) {
		if !current && slices.Contains(older, id) {
			r.Unchecked = append(
				r.Unchecked,
				fmt.Sprintf("the records of %s, which another version of tallytrace read, "+
					"and this one reads otherwise; audit the case again to have it read afresh", paths[id]),
			)
			r.Reread++
			continue
		}
		r.mismatch("records differ: the case's %s do not match %s", strings.Join(altered[id], " and "), paths[id])
	}
	if err != nil || len(r.Mismatches) > 0 && len(altered) > 0 {
		return err
	} else if !current {
		r.Unchecked = append(
			r.Unchecked,
			"the views and findings were made by another version of tallytrace; "+
				"audit the case again to have them checked",
		)
		return nil
	}
	return r.checkViews(ctx, c, fresh)
}

// checkCopies hashes the case's own copies of its files.
func (r *Result) checkCopies(ctx context.Context, c *schema.Case) (paths map[int32]string, sound bool, err error) {
	type file struct {
		FileID       int32
		Path, SHA256 string
		Format       string
		Status       intake.Status
		Bytes        int64
	}
	isKept := func(f file) bool { return intake.IsKept(f.Status, f.Format) && f.Bytes > 0 } // an empty copy has no rows
	files, err := duck.Query[file](ctx, c.DB(),
		"SELECT file_id, path, sha256, format, status, bytes FROM tt_raw.files ORDER BY path")
	paths = map[int32]string{0: "any file"}
	var kept []int32
	for _, f := range files {
		if paths[f.FileID] = f.Path; isKept(f) {
			kept = append(kept, f.FileID)
		}
	}
	sums := map[int32]string{}
	if err == nil {
		err = source.Each(ctx, c.DB(), kept, func(id int32, copied io.Reader) error {
			sums[id], _ = source.Digest(copied, nil) // a damaged copy has the wrong hash
			return nil
		})
	}
	sound = true
	for _, f := range files {
		if isKept(f) && sums[f.FileID] != f.SHA256 {
			sound = false
			r.mismatch("copy differs: the case's own copy of %s does not have its hash", f.Path)
		}
	}
	return paths, sound, err
}

// differing returns the keys whose rows are not the same in both cases. If the rows cannot be read, that is key 0.
func differing(ctx context.Context, a, b *schema.Case, key, from string) []int32 {
	type sum struct {
		Key    int32
		Digest string
	}
	balance := map[sum]int{}
	for weight, c := range map[int]*schema.Case{1: a, -1: b} {
		sums, err := duck.Query[sum](
			ctx,
			c.DB(),
			fmt.Sprintf("SELECT %s AS key, count(*) || ' ' || sum(hash(t)) AS digest FROM %s t GROUP BY 1", key, from),
		)
		if err != nil {
			return []int32{0}
		}
		for _, s := range sums {
			balance[s] += weight
		}
	}
	var keys []int32
	for s, weight := range balance {
		if weight != 0 {
			keys = append(keys, s.Key)
		}
	}
	slices.Sort(keys)
	return slices.Compact(keys)
}

// checkViews compares what was worked out from the records, and what the built-in rules found.
func (r *Result) checkViews(ctx context.Context, c, fresh *schema.Case) error {
	ran, err := duck.Query[string](ctx, c.DB(), "SELECT id FROM tt_audit.rule_runs WHERE built_in")
	if err != nil {
		return err
	}
	set, err := rules.Load(append(ran, "none")...)
	if err == nil {
		err = set.Audit(ctx, fresh, rules.Options{})
	}
	if err != nil {
		return err
	}
	views, err := duck.Query[string](
		ctx,
		fresh.DB(),
		`SELECT view_name FROM duckdb_views() WHERE schema_name = 'main' AND NOT internal
		AND NOT regexp_matches(view_name,
		'stakes$|^(finding|related_findings|rule_|problems$|event_steps$|gems_ballot_marks$)') ORDER BY ALL`,
	)
	if err != nil {
		return err
	}
	const builtIn = " WHERE rule IN (SELECT id FROM tt_audit.rule_runs WHERE built_in))"
	sources := map[string]string{
		"findings":         "(SELECT * EXCLUDE (position) FROM findings" + builtIn,
		"finding_evidence": "(SELECT e.* FROM finding_evidence e JOIN findings ON id = finding_id" + builtIn,
		"finding_ballots":  "(SELECT b.* FROM finding_ballots b JOIN findings ON id = finding_id" + builtIn,
		"rule_runs":        "(FROM rule_runs WHERE built_in)",
		"problems": "(FROM problems WHERE kind <> 'note' AND line IS NOT NULL AND file_id IN (SELECT " +
			"file_id FROM files WHERE status <> 'rejected'))",
	}
	for _, view := range views {
		sources[view] = duck.Identifier(view)
	}
	for _, view := range slices.Sorted(maps.Keys(sources)) {
		if len(differing(ctx, c, fresh, "0", sources[view])) > 0 {
			r.mismatch("view differs: %s is not what the evidence gives", view)
		}
	}
	others, err := duck.One[int](ctx, c.DB(), "SELECT count(*) FROM tt_audit.rule_runs WHERE NOT built_in")
	if others > 0 {
		r.Unchecked = append(
			r.Unchecked,
			"the findings of "+text.Count(
				others,
				"rule",
			)+" from other packs; audit again with those packs to check them",
		)
	}
	if err == nil {
		err = ctx.Err()
	}
	return err
}
