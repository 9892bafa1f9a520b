package load

import (
	"context"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"tallytrace/ingest/internal/host"
	"tallytrace/internal/base/duck"
	"tallytrace/internal/base/text"
	"tallytrace/internal/evidence/intake"
	"tallytrace/schema"
)

// leastDigits is the shortest start of a SHA-256 that names a file.
const leastDigits = 6

// Remove takes files out of a case, with their records and copies, in one transaction. It returns what went.
func Remove(ctx context.Context, c *schema.Case, h *host.Host, planner Planner, names []string) ([]File, error) {
	var gone []*entry
	err := c.Update(ctx, func(tx *schema.Tx) error {
		l, err := readLedger(ctx, tx.Conn())
		if err != nil {
			return err
		}
		if gone, err = l.takeOut(names); err != nil {
			return err
		}
		memory, err := l.memory(ctx, tx.Conn())
		if err != nil {
			return err
		}
		plan, err := planner(memory)
		if err != nil {
			return err
		}
		ld := loader{h, plan}
		if err := ld.makeGood(ctx, tx.Conn(), l, gone); err != nil {
			return err
		}
		l.markStale(plan)
		if err := ld.write(ctx, tx, l, false); err != nil {
			return err
		}
		return l.keepFolders(ctx, tx.Conn(), nil)
	})
	if err != nil {
		return nil, err
	}
	return describe(gone), nil
}

// takeOut retires the files of some names, and the members of those that are archives.
func (l *ledger) takeOut(names []string) (gone []*entry, err error) {
	for _, name := range names {
		named, err := l.named(name)
		if err != nil {
			return nil, err
		}
		for _, e := range named {
			l.retired[e] = true
		}
	}
	// A member stays while another version of its archive does.
	archives := map[string]bool{}
	for _, e := range l.files {
		if intake.IsArchive(e.Format) && l.retired[e] &&
			!slices.ContainsFunc(l.byOrigin[e.place()], func(other *entry) bool { return !l.retired[other] }) {
			archives[e.Origin+"\x00"+e.Path] = true
		}
	}
	for _, e := range l.files {
		for dir := path.Dir(e.Path); e.Member != "" && dir != path.Dir(dir); dir = path.Dir(dir) {
			if archives[e.Origin+"\x00"+dir] {
				l.retired[e] = true
			}
		}
		if l.retired[e] {
			gone = append(gone, e)
		}
	}
	l.files = slices.DeleteFunc(l.files, func(e *entry) bool { return l.retired[e] })
	return gone, nil
}

// named returns the files at a path in the case, or else those whose SHA-256 starts so. All have the same bytes.
func (l *ledger) named(name string) ([]*entry, error) {
	where := func(is func(*entry) bool) []*entry {
		return slices.DeleteFunc(slices.Clone(l.files), func(e *entry) bool { return !is(e) })
	}
	found := where(func(e *entry) bool { return e.Path == path.Clean(filepath.ToSlash(name)) })
	if len(found) == 0 && len(name) >= leastDigits {
		found = where(func(e *entry) bool { return strings.HasPrefix(e.SHA256, strings.ToLower(name)) })
	}
	if len(found) == 0 {
		return nil, fmt.Errorf(
			"the case has no file %s, so nothing was removed; give a path as the files view has it, "+
				"or at least %d digits of a SHA-256",
			text.Quote(name),
			leastDigits,
		)
	}
	var digests []string
	for _, e := range found {
		digests = append(digests, e.SHA256[:min(len(e.SHA256), shownDigits)])
	}
	if digests = slices.Compact(slices.Sorted(slices.Values(digests))); len(digests) > 1 {
		return nil, fmt.Errorf("%s names files with different contents, so nothing was removed; choose by SHA-256: %s",
			text.Quote(name), strings.Join(digests, ", "))
	}
	return found, nil
}

// makeGood has a duplicate read in the place of each file that goes. It fails if a file would lose its reader.
func (ld loader) makeGood(ctx context.Context, q duck.Querier, l *ledger, gone []*entry) error {
	for _, e := range l.files {
		if e.inCase && !e.Role.Steers() && ld.plan.Formats.Named(e.Format) == nil {
			return fmt.Errorf("%s needs the log format %s, so nothing was removed; remove the two together",
				e.Path, text.Quote(e.Format))
		}
	}
	for _, e := range gone {
		copies := slices.DeleteFunc(slices.Clone(l.byDigest[e.SHA256]), func(other *entry) bool {
			return l.retired[other] || other.Status != intake.Duplicate
		})
		if !e.inCase || len(copies) == 0 {
			continue
		}
		if err := ld.restore(ctx, q, []*entry{e}); err != nil {
			return err
		}
		slices.SortFunc(copies, byPath)
		heir := copies[0]
		heir.disk, heir.Status, heir.Role, heir.pending = e.disk, "", e.Role, true
		if heir.reader = ld.plan.Formats.Named(e.Format); heir.reader == nil || e.Role.Steers() {
			return fmt.Errorf("%s has the same bytes as %s, so nothing was removed; remove the two together",
				heir.Path, e.Path)
		}
		for _, other := range copies[1:] {
			other.pending = true
			other.note("the same bytes as " + heir.Path)
		}
	}
	return nil
}
