package model

import (
	"cmp"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

const longDate = "January 2, 2006"

// Title names the county and the election.
func (r *Report) Title() string {
	title := cmp.Or(r.Election, "Election records")
	if !r.Day.IsZero() && !strings.Contains(title, r.Day.Format("2006")) {
		title = cmp.Or(r.Election, "Election") + " of " + r.Day.Format(longDate)
	}
	place, _, _ := strings.Cut(strings.ToLower(r.County), ",")
	place = strings.TrimSpace(kindOfPlace.ReplaceAllString(place, ""))
	if r.County == "" || strings.Contains(spaced(title), spaced(place)) {
		return title
	}
	return placeName(r.County) + ": " + title
}

var (
	kindOfPlace = regexp.MustCompile(`\b(county|parish)( of)?\b`)
	letters     = regexp.MustCompile(`\pL+`)
	stateCode   = regexp.MustCompile(`, *[A-Z][a-z]$`)
)

// spaced returns a text's words in lower case, each between spaces.
func spaced(s string) string {
	return " " + strings.Join(letters.FindAllString(strings.ToLower(s), -1), " ") + " "
}

// placeName gives capitals to a name that is written all in one case. Any other is as its owner spells it.
func placeName(name string) string {
	if name != strings.ToUpper(name) && name != strings.ToLower(name) {
		return name
	}
	name = letters.ReplaceAllStringFunc(strings.ToLower(name), func(word string) string {
		switch word {
		case "of", "and", "the", "du", "qui", "s":
			return word
		}
		if rest, found := strings.CutPrefix(word, "mc"); found && rest != "" {
			return "Mc" + raiseFirst(rest)
		}
		return raiseFirst(word)
	})
	return stateCode.ReplaceAllStringFunc(raiseFirst(name), strings.ToUpper)
}

func raiseFirst(word string) string {
	first, size := utf8.DecodeRuneInString(word)
	return string(unicode.ToTitle(first)) + word[size:]
}
