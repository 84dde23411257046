package sheet

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/unicode"
)

const link = "https://example.edu/play?in=01&moves=A-B"

// spell writes a table on one line, with ★ for the link.
func spell(t Table) string {
	lines := []string{strings.Join(t.Header, "|")}
	for _, row := range t.Rows {
		var cells []string
		for _, c := range row {
			cells = append(cells, strings.TrimSuffix(c.Text+"→"+c.Target, "→"))
		}
		lines = append(lines, strings.Join(cells, "|"))
	}
	return strings.ReplaceAll(strings.Join(lines, " / "), link, "★")
}

func check(t *testing.T, name, file, want string) {
	t.Helper()
	table, err := Read(strings.NewReader(file))
	if got := spell(table); err != nil && !strings.Contains(err.Error(), want) || err == nil && got != want {
		t.Errorf("%s gave %.300q and error %v, want %q", name, got, err, want)
	}
}

func TestTextGivesItsTableHoweverItWasSaved(t *testing.T) {
	const usual = "id|link / s1|none / s2|★"
	for file, want := range map[string]string{
		"id,link\ns1,none\ns2,★":                                     usual,
		"\ufeff\"id\";\"link\"\r\n\"s1\";\"none\"\r\n\"s2\";\"★\"":   usual,
		"sep=|\nid|link\ns1|none\ns2|★\n":                            usual,
		"id\tlink\rs1\tnone\rs2\t★\r":                                usual,
		"Homework 1\n\nid, link\n,\ns1, \"none\"\n\ns2, ★\n,\n":      usual,
		",Homework 1,,\n,Course:,CS 1,\n,id,link,\n,s1,none\n,s2,★,": usual,
		"Solve ★\nid,link\ns1,none\nid,link\ns2,★":                   usual,

		"```csv\nid,link\ns1,none\ns2,★\n```": usual,

		"Student,ID,Section,Week 1 (123)\n  Points Possible,,,10\n\"x, y\",7,A,★": "Student|ID|Section|Week 1 (123) / Points Possible|||10 / x, y|7|A|★",
		"Surname,State,Response 1\nx,Never submitted,-\ny,Finished,<p>★</p>":      "Surname|State|Response 1 / x|Never submitted|- / y|Finished|<p>★</p>",

		"Nom;Lien\nx, y;rien\nz, w;★":                  "Nom|Lien / x, y|rien / z, w|★",
		"Timestamp,Solve ★ here\n1/2/26,\n1/2/26,★":    "Timestamp|Solve ★ here / 1/2/26| / 1/2/26|★",
		"Zeit,Löse ★ hier\n1.2.26,★":                   "Zeit|Löse ★ hier / 1.2.26|★",
		"s1,none\ns2,★":                                "| / s1|none / s2|★",
		"s1,Student,see ★\ns2,Student,see ★":           "|| / s1|Student|see ★ / s2|Student|see ★",
		"id,link\ns1\ns2,★,late":                       "id|link| / s1|| / s2|★|late",
		"id,link\n":                                    "id|link",
		"link\n★\n\n★":                                 "link / ★ / ★",
		"no link here\n★\n★, I think\n★":               " / no link here / ★ / ★, I think / ★",
		"in=0,1&moves=A,B,A0r1&at=1\nin=0,1&moves=B,A": " / in=0,1&moves=A,B,A0r1&at=1 / in=0,1&moves=B,A",
		"/play?goal=decide:B,1&moves=A-B":              " / /play?goal=decide:B,1&moves=A-B",
		"★&amp;at=1\n★&amp;at=2":                       " / ★&amp;at=1 / ★&amp;at=2",

		"id,link,grade\ns1,/play?moves=A,B\ns2,/play?moves=A,B,A": "id|link|grade / s1|/play?moves=A|B / s2|/play?moves=A,B|A",
		"id,link\ns1,\"★\n-A\"\ns2,\"<a href=\"\"★\"\">x</a>\"":   "id|link / s1|★\n-A / s2|<a href=\"★\">x</a>",
		"id,link\ns1,\"first, ★\nthen, ★\"\ns2,★":                 "id|link / s1|first, ★\nthen, ★ / s2|★",
		"id,link\ns1,\"★\ns2,★\ns3,\"★\"":                         "id|link / s1|\"★ / s2|★ / s3|★",
		"id,link\ns1,\"★\ns2,★\"\ns\"3,★":                         "id|link / s1|\"★ / s2|★\" / s\"3|★",

		"\n \n":                         "empty",
		"\xd0\xcf\x11\xe0\xa1":          "old .xls",
		"<html><table>":                 "web page",
		"%PDF-1.7":                      "not plain text",
		"PK\x03\x04 cut":                "damaged",
		strings.Repeat("a\n", 20_001):   "20000 rows",
		strings.Repeat("a", MaxBytes+1): "16 MB",
	} {
		name, file := fmt.Sprintf("%.80q", file), strings.ReplaceAll(file, "★", link)
		check(t, name, file, want)
		if strings.Contains(want, "★") {
			wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(file)
			check(t, name+" in UTF-16", wide, want)
		}
	}
}

func TestAStrayByteHarmsOnlyItsCell(t *testing.T) {
	check(t, "UTF-8", "id,link\nåäöé,"+link+"\n\xffs\x002,"+link, "id|link / åäöé|★ / ÿs2|★")
	if table, _ := Read(strings.NewReader("id,link\n\xe5," + link)); spell(table) != "id|link / å|★" || len(table.Notices) != 1 {
		t.Errorf("Windows-1252 gave %+v", table)
	}
}

func workbook(fill func(*excelize.File)) string {
	book := excelize.NewFile()
	fill(book)
	file, _ := book.WriteToBuffer()
	return file.String()
}

func archive(name string, size int) string {
	var file bytes.Buffer
	w := zip.NewWriter(&file)
	w.CreateRaw(&zip.FileHeader{Name: name, UncompressedSize64: uint64(size)})
	w.Close()
	return file.String()
}

func TestAWorkbookGivesItsLinksWhereverTheyAre(t *testing.T) {
	check(t, "one sheet of answers", workbook(func(b *excelize.File) {
		b.SetCellStr("Sheet1", "A1", "About this form")
		b.NewSheet("Answers")
		for cell, text := range map[string]string{"B1": "Week 1", "B3": "id", "C3": "link", "B4": "s1", "C4": link, "B6": "s2", "C6": "mine", "B7": "s3"} {
			b.SetCellStr("Answers", cell, text)
		}
		b.SetCellHyperLink("Answers", "C6", link, "External")
		b.SetCellFormula("Answers", "C7", `HYPERLINK("`+link[:9]+`"&"`+link[9:]+`","run")`)
	}), "id|link / s1|★ / s2|mine→★ / s3|→★")
	check(t, "a sheet for each group", workbook(func(b *excelize.File) {
		for sheet, rows := range map[string][2][]string{"Sheet1": {{"id", "link"}, {"s1", link}}, "B": {{"link", "id", "late"}, {link, "s2", "yes"}}} {
			b.NewSheet(sheet)
			b.SetSheetRow(sheet, "A1", &rows[0])
			b.SetSheetRow(sheet, "A2", &rows[1])
		}
		b.NewSheet("Hidden")
		b.SetCellStr("Hidden", "A1", link)
		b.SetSheetVisible("Hidden", false)
	}), "sheet|id|link|late / Sheet1|s1|★| / B|s2|★|yes")
	check(t, "ods", archive("content.xml", 0), ".ods")
	check(t, "zip", archive("answers.csv", 0), "zip archive")
	check(t, "bomb", archive(workbookPart, maxUnzipped+1), "64 MB")
}

func FuzzRead(f *testing.F) {
	f.Add("id,link\ns1,\"" + link + "\ns2,in=0,1&moves=A,B\"")
	f.Fuzz(func(t *testing.T, file string) {
		table, _ := Read(strings.NewReader(file))
		for _, row := range table.Rows {
			if len(row) != len(table.Header) || row.filled() == 0 {
				t.Fatalf("row %q under %q", row, table.Header)
			}
		}
	})
}

// BenchmarkWorkbook reads 5,000 rows, each with a hyperlink.
func BenchmarkWorkbook(b *testing.B) {
	file := workbook(func(book *excelize.File) {
		for row := 1; row <= 5000; row++ {
			book.SetSheetRow("Sheet1", fmt.Sprint("A", row), &[]any{row, "my run"})
			book.SetCellHyperLink("Sheet1", fmt.Sprint("B", row), fmt.Sprint(link, "&title=", row), "External")
		}
	})
	for b.Loop() {
		if table, err := Read(strings.NewReader(file)); err != nil || len(table.Rows) != 5000 {
			b.Fatal(err, len(table.Rows))
		}
	}
}
