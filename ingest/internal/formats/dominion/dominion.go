// Package dominion reads Dominion's Results XML: a results file, which has
// figures and ids, and an election file, which has the names.
package dominion

import (
	"encoding/json"
	"regexp"
	"strings"
	"time"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/libxml"
	"tallytrace/ingest/internal/syntax/tree"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

// Formats lists this package's readers. One takes both files, so that each can see the other.
var Formats = []format.Format{
	{
		Name:     "dominion-xml",
		Declares: record.Declaration{System: record.Dominion},
		Paired:   true, Read: read, Detect: func(head format.Head) bool { return rootOf(head) != "" },
	},
}

var (
	resultsRoot  = regexp.MustCompile(`(?i)\s(cltab|clpol|fin)\s*=`)
	electionRoot = regexp.MustCompile(`(?is)\snm\s*=.*\s(dt|jd)\s*=|\s(dt|jd)\s*=.*\snm\s*=`)
)

// rootOf returns "results", "election" or nothing.
func rootOf(head format.Head) string {
	root, attributes := libxml.Root(head)
	if root = strings.ToLower(
		root,
	); root == "results" && resultsRoot.MatchString(attributes) ||
		root == "election" && electionRoot.MatchString(attributes) {
		return root
	}
	return ""
}

func read(in *format.Input, out format.Sink) error {
	root, err := tree.XML(in)
	switch {
	case root == nil:
	case strings.EqualFold(root.Name, "election"):
		addElements(root, "", out)
		addDefinition(root, out)
	case strings.EqualFold(root.Name, "results"):
		addElements(root, "", out)
		addResults(root, partner(in, root, out), out)
	default:
		return format.Errorf(
			root.Line,
			"the root element is %s, and neither election nor results",
			text.Quote(root.Name),
		)
	}
	return err
}

// addElements keeps every element with all its attributes, whether or not the results model has a place for it.
func addElements(n *tree.Node, parentID string, out format.Sink) {
	attributes := map[string]string{}
	for _, c := range n.Children {
		if c.IsAttribute {
			attributes[strings.ToLower(c.Name)] = c.Text
		}
	}
	if len(attributes) > 0 {
		encoded, _ := json.Marshal(attributes) // strings always marshal
		out.Add(record.DominionElement{Line: n.Line, Element: strings.ToLower(n.Name), ID: n.Get("id", "cgid"),
			Label: n.Get("nm", "name"), InsideID: parentID, Attributes: string(encoded)})
		out.Count(1)
		parentID = n.Get("id")
	}
	for _, c := range n.Children {
		if !c.IsAttribute {
			addElements(c, parentID, out)
		}
	}
}

// list returns the elements of one kind, such as each contest in contests.
func list(root *tree.Node, kind string) []*tree.Node {
	plural := kind + "s"
	if kind == "party" {
		plural = "parties"
	}
	return root.Child(plural).All(kind)
}

func byID(root *tree.Node, kind string) map[string]*tree.Node {
	nodes := map[string]*tree.Node{}
	for _, n := range list(root, kind) {
		nodes[n.Get("id")] = n
	}
	return nodes
}

func dayOf(election *tree.Node) time.Time { return typed.ParseDate(election.Get("dt")).Day() }

func timeOf(n *tree.Node) record.Stamp {
	if s := record.ParseISO(n.Get("ts")); s.Local.Valid {
		return s
	}
	moment := typed.ParseMoment(n.Get("ts"))
	if moment.MonthFirst.IsZero() {
		return moment.On(moment.DayFirst)
	}
	return moment.On(moment.MonthFirst)
}

// filled returns a figure, or unknown for the zero that stands in a field which is not in use.
func filled(n record.Opt[int64]) record.Opt[int64] { return record.Opt[int64]{V: n.V, Valid: n.V > 0} }

func addDefinition(root *tree.Node, out format.Sink) {
	out.Add(
		record.Definition{
			Line:    root.Line,
			Title:   typed.Squeeze(root.Get("nm")),
			Date:    dayOf(root),
			Version: root.Get("version"),
		},
	)
	keys := map[string]map[string]bool{}
	for _, kind := range []string{"area", "office", "contest", "party", "choice"} {
		keys[kind] = map[string]bool{}
		for _, n := range list(root, kind) {
			if keys[kind][n.Get("id")] {
				out.Add(record.BadKey{Line: n.Line, Fault: record.KeyRepeated, Item: kind, Key: n.Get("id")})
			}
			keys[kind][n.Get("id")] = true
		}
	}
	refer := func(n *tree.Node, attribute, kind string) string {
		id := n.Get(attribute)
		if id != "" && id != "0" && !keys[kind][id] && root.Whole {
			out.Add(record.BadKey{Line: n.Line, Fault: record.KeyUndefined, Item: kind, Key: id})
		}
		return id
	}
	for _, n := range list(root, "area") {
		out.Add(
			record.District{
				Line:        n.Line,
				ID:          n.Get("id"),
				Label:       n.Get("nm"),
				ParentID:    refer(n, "pid", "area"),
				ForeignID:   n.Get("extid"),
				IsReporting: true,
			},
		)
	}
	for _, n := range list(root, "party") {
		out.Add(
			record.VoterGroup{
				Line:       n.Line,
				ID:         n.Get("id"),
				Label:      n.Get("nm"),
				ShortLabel: n.Get("ab"),
				SortSeq:    n.Count("s", out),
			},
		)
	}
	for _, n := range list(root, "contest") {
		refer(n, "oid", "office")
		out.Add(record.Race{Line: n.Line, ID: n.Get("id"), Label: n.Get("nm"), DistrictID: refer(n, "aid", "area"),
			VoteFor: n.Count("pos", out), WriteIns: n.Count("wr", out), IsOffBallot: n.Flag("acc") || n.Flag("dis")})
	}
	parties := map[string]string{}
	for _, n := range root.Child("affiliations").All("aff") {
		if choice, party := refer(n, "chid", "choice"), refer(n, "pid", "party"); parties[choice] == "" {
			parties[choice] = party
		}
	}
	for _, n := range list(root, "choice") {
		out.Add(
			record.Candidate{
				Line:         n.Line,
				ID:           n.Get("id"),
				Label:        n.Get("nm"),
				RaceID:       refer(n, "conid", "contest"),
				VoterGroupID: parties[n.Get("id")],
				SortSeq:      n.Count("s", out),
				IsWriteIn:    n.Flag("wr"),
				IsOffBallot:  n.Flag("dis"),
			},
		)
	}
}
