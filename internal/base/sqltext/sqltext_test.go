package sqltext

import (
	"strings"
	"testing"
)

func TestOnlyABareSemicolonEndsAStatement(t *testing.T) {
	for script, want := range map[string]int{
		"SELECT 1; SELECT 2;": 2, "SELECT 'a;''b;'": 1, `SELECT "a;b"`: 1, "SELECT $x$;$x$": 1, `SELECT E'\';'`: 1,
		"SELECT 1 -- ;\n+ 1": 1, "SELECT /* /* ; */ ; */ 1": 1, ";; -- nothing": 0,
	} {
		if got := Split(script); len(got) != want {
			t.Errorf("%q is %d statements, want %d", script, len(got), want)
		}
	}
}

func FuzzTokens(f *testing.F) {
	f.Add("SELECT 'a''b', \"c\", $d$e$d$, $f, E'\\'' /* g */ -- h\n;")
	f.Fuzz(func(t *testing.T, sql string) {
		rest := sql
		for _, token := range Tokens(sql) {
			var found bool
			if _, rest, found = strings.Cut(rest, token.Text); !found || token.Text == "" {
				t.Fatalf("the token %q is not the next part of %q", token.Text, sql)
			}
		}
		Split(sql)
		_ = CheckReadOnly(sql)
	})
}
