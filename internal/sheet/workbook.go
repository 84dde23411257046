package sheet

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"strongadversary/internal/textfile"
)

// readWorkbook joins the visible sheets that hold links. If none does, it takes the first.
func readWorkbook(data []byte) (t Table, err error) {
	damaged := func(cause any) error {
		return fmt.Errorf("the workbook is damaged (%v); export it again, or save it as CSV", cause)
	}
	defer func() {
		if cause := recover(); cause != nil { // the library trusts some of a file's indexes
			t, err = Table{}, damaged(cause)
		}
	}()
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return t, damaged(err)
	} else if err := refusal(archive); err != nil {
		return t, err
	}
	// With both limits the same, the library writes no temporary files.
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: maxUnzipped, UnzipXMLSizeLimit: maxUnzipped})
	if err != nil {
		return t, damaged(err)
	}
	defer book.Close()
	parts, err := sheetParts(archive)
	if err != nil {
		return t, damaged(err)
	}
	var c collector // one for all sheets, as the limits are the file's
	var first []Row
	var names []string
	var tables []Table
	for _, part := range parts {
		from := len(c.rows)
		if err := readSheet(book, archive, part, &c); errors.Is(err, errRows) || errors.Is(err, errCells) {
			return t, err
		} else if err != nil {
			return t, damaged(err)
		}
		rows := slices.Clone(c.rows[from:])
		if slices.ContainsFunc(rows, Row.hasLink) {
			if t, err = tabulate(rows); err != nil {
				return t, err
			}
			names, tables = append(names, part.name), append(tables, t)
		} else if len(first) == 0 {
			first = rows
		}
	}
	if len(tables) == 0 {
		return tabulate(first)
	} else if len(tables) > 1 {
		return joined(names, tables)
	}
	return t, nil
}

// refusal goes by the sizes that the archive states, to which package zip holds it.
func refusal(archive *zip.Reader) error {
	var size uint64
	for _, file := range archive.File {
		if size += min(file.UncompressedSize64, maxUnzipped+1); size > maxUnzipped {
			return fmt.Errorf("the workbook unpacks to more than the limit of %d MB; save its answers as CSV", maxUnzipped>>20)
		}
	}
	if _, err := fs.Stat(archive, "content.xml"); err == nil {
		return errors.New("this is an OpenDocument (.ods) file; save it as .xlsx or CSV")
	} else if _, err := fs.Stat(archive, workbookPart); err != nil {
		return errors.New("this is a zip archive, and not an .xlsx workbook; take the table out of it, or save it as .xlsx or CSV")
	}
	return nil
}

func readSheet(book *excelize.File, archive fs.FS, part sheetPart, c *collector) error {
	targets, err := hyperlinks(archive, part.path)
	if err != nil {
		return err
	}
	rows, err := book.Rows(part.name)
	if err != nil {
		return err
	}
	defer rows.Close()
	for number := 1; rows.Next(); number++ {
		texts, err := rows.Columns()
		if err != nil {
			return err
		}
		row := make(Row, len(texts))
		for i, text := range texts {
			row[i].Text = strings.TrimSpace(textfile.Plain(text))
		}
		for column, target := range targets[number] {
			row = append(row, make(Row, max(column-len(row), 0))...)
			row[column-1].Target = target
		}
		if err := c.add(row); err != nil {
			return err
		}
	}
	return rows.Error()
}

// joined stacks tables by the names of their columns, after a column that names the sheet.
func joined(names []string, tables []Table) (Table, error) {
	all := Table{Header: []string{"sheet"}}
	for i, t := range tables {
		all.Notices = append(all.Notices, t.Notices...)
		var places []int
		taken := map[int]bool{0: true}
		for _, name := range t.Header {
			place := 0
			for place < len(all.Header) && (taken[place] || all.Header[place] != name) {
				place++
			}
			if place == len(all.Header) {
				all.Header = append(all.Header, name)
			}
			places, taken[place] = append(places, place), true
		}
		if (len(all.Rows)+len(t.Rows))*len(all.Header) > maxCells {
			return Table{}, errCells
		}
		for _, row := range t.Rows {
			placed := make(Row, len(all.Header))
			placed[0].Text = names[i]
			for column, cell := range row {
				placed[places[column]] = cell
			}
			all.Rows = append(all.Rows, placed)
		}
	}
	for i, row := range all.Rows {
		all.Rows[i] = append(row, make(Row, len(all.Header)-len(row))...)
	}
	return all, nil
}
