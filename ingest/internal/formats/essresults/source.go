package essresults

import (
	"errors"
	"io"
	"regexp"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"tallytrace/ingest/internal/format"
)

// line is a printed line, with the number of the file's line that holds it. A form feed or a <br> puts two on one.
type line struct {
	number  int
	text    string
	isAside bool // it is on a web page, after the report's <pre>
}

// ending is how a file ends.
type ending struct {
	line     int
	isMarked bool   // the file has the end mark of its form, so it is whole
	cut      string // why it is known to be cut short
}

const printerReset = "\x1bE"

var (
	printerCode = regexp.MustCompile(`\x1b(?:[!-/][0-9a-z.+-]*[@-Z]?|[0-~])?|[\x00\x1a]`)
	markup      = regexp.MustCompile(`(?i)<(?:html|pre|body)[\s>]`)
)

// scan gives take each printed line, without printer codes or markup.
func scan(in *format.Input, take func(line)) (ending, error) {
	clean := func(l line) {
		text := strings.ReplaceAll(l.text, "\u00a0", " ")
		if strings.ContainsAny(text, "\x1b\x00\x1a") {
			text = printerCode.ReplaceAllString(text, "")
		}
		for piece := range strings.SplitSeq(text, "\f") {
			l.text = strings.TrimRight(piece, " \t")
			take(l)
		}
	}
	if markup.Match(in.Head.Text) {
		return scanHTML(in, clean)
	}
	return scanText(in, clean)
}

// scanText relies on a print job that opens with a reset to close with one, or with a form feed on its last line.
func scanText(in *format.Input, take func(line)) (ending, error) {
	var isJob, isFed, hasText, isEnded bool
	var end ending
	lines := in.Lines()
	for lines.Next() {
		if text := strings.Trim(lines.Text(), " \t\f\x00\x1a"); text != "" {
			resets := strings.Contains(text, printerReset)
			isJob = isJob || resets && !hasText
			end.isMarked = hasText && (resets || end.isMarked && !leader.MatchString(text))
			hasText, isEnded = true, lines.Ended() || strings.HasSuffix(lines.Text(), "\f")
		}
		if text := strings.TrimRight(lines.Text(), " \x1a"); text != "" {
			isFed = lines.Ended() && strings.HasSuffix(text, "\f")
		}
		take(line{number: lines.Number(), text: lines.Text()})
	}
	switch end.line = lines.Number(); {
	case end.isMarked:
	case isJob && !isFed:
		end.cut = "the file ends before the printer code that closes the report"
	case !isEnded:
		end.cut = "the last line has no line end, so its figures may be cut short"
	}
	return end, lines.Err()
}

// scanHTML counts the line ends of every token, so that lines keep their numbers in the file.
func scanHTML(in *format.Input, take func(line)) (ending, error) {
	var text strings.Builder
	var isClosed, isHidden bool
	now := line{number: 1}
	flush := func() {
		now.text = text.String()
		take(now)
		text.Reset()
		now.isAside = isClosed
	}
	tokens := html.NewTokenizer(in.Text())
	for kind := tokens.Next(); kind != html.ErrorToken; kind = tokens.Next() {
		raw := string(tokens.Raw())
		name, _ := tokens.TagName()
		tag := atom.Lookup(name)
		switch tag {
		case atom.Script, atom.Style, atom.Title:
			isHidden = kind == html.StartTagToken
		case atom.Pre, atom.Html:
			isClosed = kind == html.EndTagToken
			now.isAside = now.isAside && isClosed
		case atom.Br:
			flush()
		default:
		}
		// The producer escapes nothing, so what looks like an unknown tag is part of a name.
		isText := kind == html.TextToken && !isHidden || kind == html.StartTagToken && tag == 0 && !isClosed &&
			!strings.Contains(string(name), ":")
		for i, piece := range strings.Split(raw, "\n") {
			if i > 0 {
				flush()
				now.number++
			}
			if isText {
				text.WriteString(html.UnescapeString(piece))
			}
		}
	}
	end := ending{line: now.number, isMarked: isClosed}
	if text.Len() == 0 {
		end.line = max(1, end.line-1)
	}
	flush()
	if !isClosed {
		end.cut = "the page ends before its closing tag"
	}
	if err := tokens.Err(); !errors.Is(err, io.EOF) {
		return end, &format.Error{Line: end.line, Err: err}
	}
	return end, nil
}
