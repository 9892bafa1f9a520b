package spreadsheetml

import (
	"reflect"
	"strings"
	"testing"

	"tallytrace/ingest/internal/format/formattest"
)

const book = `<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"
 xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet"><Worksheet ss:Name="One"><Table><Row/>
<Row><Cell ss:MergeAcross="1"><Data>a</Data></Cell><Cell><Data>b<B>c</B>d</Data></Cell><Cell/></Row>
<Row ss:Index="7"><Cell ss:Index="2"><Data> 5 </Data><Comment><Data>aside</Data></Comment></Cell></Row>
</Table></Worksheet><Worksheet ss:Name="Two"><Table>
<Row><Cell><Data>last</Data></Cell></Row></Table></Worksheet></Workbook>`

func rowsOf(t *testing.T, text string) (rows []Row, err error) {
	err = Each(formattest.Input(t, []byte(text)), func(r Row) { rows = append(rows, r) })
	return rows, err
}

func TestCellsKeepTheirPlaces(t *testing.T) {
	want := []Row{
		{1, "One", 2, 3, []string{"a", "", "bcd"}},
		{1, "One", 7, 4, []string{"", "5"}},
		{2, "Two", 1, 6, []string{"last"}},
	}
	if got, err := rowsOf(t, book); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
	if !Is(formattest.Input(t, []byte(book)).Head) || Is(formattest.Input(t, []byte("<Workbook/>")).Head) {
		t.Error("a workbook is not told by its namespace")
	}
}

func TestDamageIsAnError(t *testing.T) {
	if got, err := rowsOf(t, book[:strings.LastIndex(book, "</Row>")]); err == nil || len(got) != 2 {
		t.Errorf("a cut gave %+v, %v", got, err)
	}
	for _, index := range []string{"0", "-1", "x", "99999"} {
		if _, err := rowsOf(t, strings.Replace(book, `Index="2"`, `Index="`+index+`"`, 1)); err == nil {
			t.Errorf("the column %s was accepted", index)
		}
	}
}
