// Package requests writes the records that a case lacks, as text to paste into a public records request.
package requests

import (
	"bufio"
	"fmt"
	"io"

	"tallytrace/internal/base/text"
	"tallytrace/internal/evidence/litter"
	"tallytrace/internal/report/model"
)

// Write makes each paragraph one line, so that it flows in a form or a message.
func Write(w io.Writer, r *model.Report) error { return write(w, r, text.Printable) }

// WriteMarkdown writes the same, with what comes from the evidence escaped.
func WriteMarkdown(w io.Writer, r *model.Report) error { return write(w, r, text.Markdown) }

func write(w io.Writer, r *model.Report, escape func(string) string) error {
	p := bufio.NewWriter(w)
	fmt.Fprintf(p, "%s%s\n\n", litter.RequestMark, escape(r.Title()))
	if len(r.Requests) == 0 {
		fmt.Fprintln(p, "The case lacks no record that tallytrace could use.")
		return p.Flush()
	}
	fmt.Fprintln(p, "Under the public records law, I request copies of the following records of this election. "+
		"They are in order of importance.")
	for i, q := range r.Requests {
		fmt.Fprintf(p, "\n%d. %s\n", i+1, escape(model.Capitalise(r.RecordName(q))+". "+r.Describe(q)))
	}
	fmt.Fprintln(p, "\nPlease send each record as the file that the system exports, whole, and not printed and "+
		"scanned. I do not ask for any voter's name or any password. If a record does not exist or is withheld, "+
		"please say which, and why.")
	return p.Flush()
}
