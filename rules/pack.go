package rules

import (
	"embed"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"tallytrace/internal/base/text"
	"tallytrace/internal/base/yamlnode"
	"tallytrace/internal/model/typed"
)

//go:embed packs
var embedded embed.FS

// pack is a folder of rules.
type pack struct {
	name    string
	shown   string // its path, for messages
	files   fs.FS
	builtIn bool
	needs   map[string]Need
	rules   []*Rule
}

// Set is the rules that an audit runs.
type Set struct {
	Rules []*Rule
	known []*Rule  // with the built-in ones that were not chosen
	packs []string // as --pack would name them again
}

const needsFile = "needs.yaml"

var sharedNeeds = sync.OnceValue(func() map[string]Need {
	source, _ := embedded.ReadFile("packs/" + needsFile) // embedded files cannot fail to be read
	needs := map[string]Need{}
	if err := parseNeeds(source, needs); err != nil {
		panic(err)
	}
	return needs
})

// Needs returns the named needs that any rule can list.
func Needs() map[string]Need { return maps.Clone(sharedNeeds()) }

func parseNeeds(source []byte, into map[string]Need) error {
	root, err := yamlnode.Parse(source)
	if err != nil {
		return err
	}
	pairs, err := yamlnode.Pairs(root, needsFile)
	for _, p := range pairs {
		if into[p.Key], err = parseNeed(p.Value); err != nil {
			break
		}
	}
	return err
}

var builtInPacks = sync.OnceValue(func() []*pack {
	var packs []*pack
	for _, name := range strings.Fields("vvsg device integrity procedure reconcile tabulation gems results") {
		files, _ := fs.Sub(embedded, "packs/"+name) // the name is valid
		p := &pack{name: name, shown: name, files: files, builtIn: true}
		if err := p.load(); err != nil {
			panic(err)
		}
		packs = append(packs, p)
	}
	return packs
})

func (p *pack) load() error {
	p.needs = Needs()
	if source, err := p.read(needsFile); err == nil {
		if err := parseNeeds(source, p.needs); err != nil {
			return fmt.Errorf("%s/%s: %w", p.shown, needsFile, err)
		}
	}
	entries, err := fs.ReadDir(p.files, ".")
	for _, e := range entries {
		if found, _ := fs.Glob(
			p.files,
			strings.NewReplacer("[", `\[`, "*", `\*`).Replace(e.Name())+"/rule.*",
		); len(
			found,
		) > 0 {
			p.rules = append(p.rules, p.readRule(e.Name()))
		}
	}
	if err == nil && len(p.rules) == 0 {
		err = fmt.Errorf(
			"%s is not a rule pack: no folder in it has a rule.yaml. `tallytrace rules new DIR` makes one",
			p.shown,
		)
	}
	return err
}

// openPack reads a user's pack, or one rule's folder as a pack of one.
func openPack(dir string) (*pack, error) {
	abs, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	only := ""
	if _, err := os.Stat(filepath.Join(abs, "rule.yaml")); err == nil {
		abs, dir, only = filepath.Dir(abs), filepath.Join(dir, ".."), filepath.Base(abs)
	}
	p := &pack{name: filepath.Base(abs), shown: filepath.ToSlash(filepath.Clean(dir)), files: os.DirFS(abs)}
	err = p.load()
	p.rules = slices.DeleteFunc(p.rules, func(r *Rule) bool { return only != "" && r.dir != only })
	return p, err
}

// isBuiltIn reports whether --pack takes a name for a choice among the built-in rules, and not for a folder.
func isBuiltIn(name string) bool {
	return name == "none" || slices.ContainsFunc(builtInPacks(), func(p *pack) bool {
		return p.name == name || slices.ContainsFunc(p.rules, func(r *Rule) bool { return r.ID == name })
	})
}

// Load returns the rules for some values of --pack. Folders are added to the
// built-in packs. Naming built-in packs or rules runs only those of them, and
// "none" runs none.
func Load(names ...string) (*Set, error) {
	s := new(Set)
	for _, p := range builtInPacks() {
		s.known = append(s.known, p.rules...)
	}
	var chosen []string
	var own []*Rule
	for _, name := range names {
		if isBuiltIn(name) {
			chosen, s.packs = append(chosen, name), append(s.packs, name)
			continue
		}
		if info, err := os.Stat(name); err != nil || !info.IsDir() {
			return nil, fmt.Errorf(
				"%s is neither a built-in pack (vvsg, device, integrity, procedure, reconcile, tabulation, gems, "+
					"results) nor "+
					"a folder",
				text.Quote(name),
			)
		}
		p, err := openPack(name)
		if err != nil {
			return nil, err
		}
		own, s.packs = append(own, p.rules...), append(s.packs, "./"+p.name)
	}
	// A user's rule takes the place of any other with its id.
	for _, r := range slices.Concat(s.known, own) {
		if r.pack.builtIn && len(chosen) > 0 && !slices.Contains(chosen, r.ID) &&
			!slices.Contains(chosen, r.pack.name) {
			continue
		}
		s.Rules = append(slices.DeleteFunc(s.Rules, func(other *Rule) bool { return other.ID == r.ID }), r)
	}
	s.known = slices.Concat(s.Rules, s.known)
	slices.Sort(s.packs)
	return s, nil
}

// Find returns the rule of an id.
func (s *Set) Find(id string) (*Rule, error) {
	if i := slices.IndexFunc(s.known, func(r *Rule) bool { return r.ID == id }); i >= 0 {
		return s.known[i], nil
	}
	hint := "`tallytrace rules list` shows them"
	if near := s.nearest(id); near != "" {
		hint = "did you mean " + near + "?"
	}
	return nil, fmt.Errorf("there is no rule %s; %s", text.Quote(id), hint)
}

// nearest returns the rule that an id is most likely a slip for, or "".
func (s *Set) nearest(id string) string {
	var ids []string
	for _, r := range s.known {
		ids = append(ids, r.ID)
	}
	return typed.Nearest(id, ids)
}
