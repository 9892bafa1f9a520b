package tree

import (
	"testing"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/format/formattest"
)

func TestXMLAndJSONGiveOneTree(t *testing.T) {
	for document, read := range map[string]func(*format.Input) (*Node, error){
		"<r id='x'><Box><n>7.0</n></Box>\n<Box><n>7.5</n></Box></r>": XML,
		`{"id": "x", "Box": [{"n": 7.0},` + "\n" + `{"n": 7.5}]}`:    Filter{}.JSON,
	} {
		root, err := read(formattest.Input(t, []byte(document)))
		boxes, out := root.All("box"), new(formattest.Result)
		if err != nil || !root.Whole || root.Get("absent", "ID") != "x" || len(boxes) != 2 {
			t.Fatalf("%s: got %+v, %v", document, root, err)
		}
		if boxes[0].Count("n", out).V != 7 || boxes[1].Count("n", out).Valid ||
			len(out.Problems) != 1 || out.Problems[0].Line != 2 {
			t.Errorf("%s: a count is wrong, or the problems are: %v", document, out.Problems)
		}
		root, err = read(formattest.Input(t, []byte(document[:len(document)-2])))
		if err == nil || root.Whole || !root.Child("box").Whole {
			t.Errorf("%s, cut: got %+v, %v", document, root, err)
		}
	}
}
