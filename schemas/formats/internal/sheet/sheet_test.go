package sheet

import (
	"errors"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/parley-csp/parley/schemas/problem"
)

// spell reads all of a table, and writes each column as name=values.
func spell(text string, o Options) (string, error) {
	table, err := Read("t.csv", []byte(text), o)
	if err != nil {
		return "", err
	}
	names, err := table.Names()
	if err != nil {
		return "", err
	}
	var columns []string
	for c, name := range names {
		values, err := table.Column(c)
		if err != nil {
			return "", err
		}
		var cells []string
		for _, v := range values {
			if digits, ok := Fraction(v); ok {
				cells = append(cells, digits)
				continue
			}
			cells = append(cells, strings.ReplaceAll(v.Quoted(), `"`, "'"))
		}
		columns = append(columns, name.String()+"="+strings.Join(cells, ","))
	}
	return strings.Join(columns, " "), nil
}

func TestATableReadsTheSameHoweverItIsSaved(t *testing.T) {
	const plain, want = "id,ward\n7,Süd\n8,\n", "id=7,8 ward='Süd',''"
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(plain, ",", "\t"))
	for _, text := range []string{
		plain, wide, "\ufeff" + plain, strings.TrimSpace(plain),
		strings.ReplaceAll(plain, "\n", "\r\n"), strings.ReplaceAll(plain, "\n", "\r"), strings.ReplaceAll(plain, "\n", "\n\n"),
		strings.ReplaceAll(plain, ",", ";"), strings.ReplaceAll(plain, ",", " | "), strings.ReplaceAll(plain, "\n", ",,\n"),
		"sep=:\n" + strings.ReplaceAll(plain, ",", ":"), strings.ReplaceAll(plain, "ü", "u\u0308"),
		"Staff\n" + plain, "Staff,\n,\n" + plain + ",\n", "Staff, by ward\nJanuary\n\n" + strings.ReplaceAll(plain, ",", ";"),
		",id,ward\n,7,Süd\n,8,\n", "id,ward\n7,Süd\nid,ward\n8,\n", `"id", "ward"` + "\n\"7\",\u00a0Süd \n=\"8\",\"\"",
	} {
		if got, err := spell(text, Options{}); got != want {
			t.Errorf("%q: got %s, %v", text, got, err)
		}
	}
}

func TestCellsAndLayouts(t *testing.T) {
	for _, c := range []struct {
		text string
		o    Options
		want string
	}{
		{"n;m\n+12;1 200\n12,00;1.200.000\n−3;1,200.0\n007;TRUE", Options{}, "n=12,12,-3,'007' m=1200,1200000,1200,1"},
		{"n\n1.200\n2", Options{Decimal: ','}, "n=1200,2"},
		{"n;m\n7,5;-1.200,25", Options{}, "n=7.5 m=-1200.25"},
		{"n\n1.20E+03\n7.5E+00\n１２", Options{}, "n=1200,7.5,12"},
		{"n\n3.000", Options{Decimal: '.'}, "n=3"},
		{"n\n1.1\n2", Options{Text: []string{"N"}}, "n='1.1','2'"},
		{"t\n9:30\n12:05:00 AM\n1:00 pm", Options{}, "t='09:30','00:05','13:00'"},
		{"d\n03/04/2027\n25/04/2027", Options{}, "d='2027-04-03','2027-04-25'"},
		{"d\n3/4/27\n4/25/27", Options{}, "d='2027-03-04','2027-04-25'"},
		{"d\n03/04/2027", Options{Dates: "mdy"}, "d='2027-03-04'"},
		{"d\n04/04/2027", Options{}, "d='2027-04-04'"},
		{"d\n27/04/03\n2027-04-05", Options{Dates: "ymd"}, "d='2027-04-03','2027-04-05'"},
		{"d\n4/3/2027 12:00:00 AM", Options{Dates: "mdy"}, "d='2027-04-03'"},
		{"d\n3.4.2027 9:30\n2027-04-03T00:00:00+0200", Options{}, "d='2027-04-03T09:30','2027-04-03T00:00+02:00'"},
		{"d;e\n3.4.27;2027/4/3\n03-Apr-27;April 3rd, 2027\nSat, 3 April 2027;3. Apr. 2027\n2027年4月3日;3 de abril de 2027", Options{},
			"d='2027-04-03','2027-04-03','2027-04-03','2027-04-03' e='2027-04-03','2027-04-03','2027-04-03','2027-04-03'"},
		{",12/01/2027,13/01/2027\n7,x,", Options{}, "=7 2027-01-12='x' 2027-01-13=''"},
		{"ward\nS\xfcd", Options{Encoding: "windows-1252"}, "ward='Süd'"},
		{"ward\nSüd", Options{Encoding: "windows-1252"}, "ward='Süd'"},
		{"id,who\n1,a;b\n2,\"c,\nd\"\n3,5\" pipe", Options{}, `id=1,2,3 who='a;b','c,\nd','5\' pipe'`},
		{"Staff\n\nid\n7\n8", Options{}, "id=7,8"},
		{"id\n\n7\n8", Options{}, "id=7,8"},
		{"Leave\nid,day\n", Options{}, "id= day="},
		{"Ward:,North\n\nid,day,note\n7,mon,\n8,tue,", Options{}, "id=7,8 day='mon','tue' note='',''"},
		{"Ward:,North\nid,day\n7,mon", Options{Header: 2}, "id=7 day='mon'"},
	} {
		if got, err := spell(c.text, c.o); got != c.want {
			t.Errorf("%q: got %s, %v; want %s", c.text, got, err, c.want)
		}
	}
}

func TestNothingIsGuessed(t *testing.T) {
	for text, want := range map[string]string{
		"d\n04/04/2027\n03/04/2027":  `t.csv:3: "03/04/2027" in column "d" is an ambiguous date: it may be 2027-04-03 or 2027-03-04; give the table dates: dmy or dates: mdy`,
		"d\n25/01/27":                `t.csv:2: "25/01/27" in column "d" is an ambiguous date: it may be 2027-01-25 or 2025-01-27`,
		"id,03/04/2027\n7,x":         `t.csv:1: "03/04/2027" in the header is an ambiguous date`,
		"d\n25/04/2027\n04/25/2027":  `t.csv:3: "04/25/2027" in column "d" has its day and month in another order`,
		"d\n2027-02-30":              `t.csv:2: "2027-02-30" in column "d" is no day of the calendar`,
		"d\n2027-02-03\nsoon":        `t.csv:3: "soon" in column "d" is no date`,
		"n;m\n1,200;1":               `t.csv:2: "1,200" in column "n" is ambiguous`,
		"n\n1.2E+11":                 `t.csv:2: "1.2E+11" in column "n" is a number that may have lost digits`,
		"n\n#REF!":                   `t.csv:2: "#REF!" in column "n" is a spreadsheet's error`,
		"ward\nS\xfcd":               "t.csv:2: the byte 0xFC is not UTF-8; save it as CSV UTF-8, or give the table an encoding",
		"a,b\n1,2\n3,4\n5,6,7":       "t.csv:4: the row has 3 cells",
		"a,b\n1,2\n5,6,7":            "t.csv:3: the row has 3 cells",
		"a,b\n5,6,7":                 "t.csv:2: the row has 3 cells",
		"a,b\n1,2\n3,4\n\nExported":  "t.csv:5: the row has one cell",
		"a,b\n1,2\n3,4\nTotal,6":     "t.csv:4: the last row looks like a total",
		"a,b\n1,2\n3,\"open\n4,5\n":  "t.csv:3: a cell starts with a quote",
		",\n\n":                      "t.csv: the table is empty",
		"PK\x03\x04 and a worksheet": "t.csv: the file is a workbook",
	} {
		if got, err := spell(text, Options{}); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %s, %v; want %s", text, got, err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add("Title\n\nid;d;n\n7;3.4.2027 9:30 pm;1.200,00\n\"8\";April 3rd, 2027;=\"1\"")
	f.Add("sep=|\n|1/13/27\n2027年4月3日|TRUE")
	f.Fuzz(func(t *testing.T, text string) {
		_, err := spell(text, Options{Dates: append(Orders[:3:3], "")[len(text)%4]})
		if fault, ok := errors.AsType[*problem.Error](err); err != nil && (!ok || fault.File != "t.csv") {
			t.Fatalf("not a fault in the file: %v", err)
		}
	})
}
