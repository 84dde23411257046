// Package sheet reads the table that a form or a course system exports, however
// it was saved: as CSV, TSV or xlsx, or as links one to a line.
//
// Its xlsx library is large, so nothing that a game needs may import it.
package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"strongadversary/internal/pasted"
	"strongadversary/internal/textfile"
)

// Limits of one file.
const (
	MaxBytes    = 16 << 20
	MaxRows     = 20_000
	maxCells    = 2_000_000
	maxUnzipped = 64 << 20
)

// Errors for a file that is past a limit.
var (
	ErrTooLarge = fmt.Errorf("the file is larger than the limit of %d MB; split it", MaxBytes>>20)
	errRows     = fmt.Errorf("the file has more than the limit of %d rows; split it", MaxRows)
	errCells    = fmt.Errorf("the file has more than the limit of %d cells; delete the columns that are not needed", maxCells)
)

// Cell is what a cell shows, and where it leads if it is a hyperlink.
type Cell struct{ Text, Target string }

// Row is a line of the table.
type Row []Cell

// Table has no empty rows, and every row is as wide as the header.
type Table struct {
	Header  []string // a name is "" if the file gives none
	Rows    []Row
	Notices []string // sentences about what was guessed
}

var markup = regexp.MustCompile(`(?i)^\s*<(?:!doctype|html|table|\?xml)`)

// Read goes by a file's content, as its name is often wrong.
func Read(r io.Reader) (Table, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxBytes+1))
	switch {
	case err != nil:
		return Table{}, err
	case len(data) > MaxBytes:
		return Table{}, ErrTooLarge
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return readWorkbook(data)
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return Table{}, errors.New("this is an old .xls workbook, or one with a password; save it as .xlsx or CSV, without a password")
	}
	data = withoutStrayBytes(data)
	text, err := textfile.Read(bytes.NewReader(data), MaxBytes, nil)
	if err != nil {
		return Table{}, fmt.Errorf("the file cannot be read: %w", err)
	}
	if markup.MatchString(text) {
		return Table{}, errors.New("this is a web page or an XML file; open it in a spreadsheet, and save it as .xlsx or CSV")
	}
	rows, err := readText(text)
	if err != nil {
		return Table{}, err
	}
	t, err := tabulate(rows)
	if !utf8.Valid(data) && !bytes.Contains(data, []byte{0}) {
		t.Notices = append(t.Notices, "The file does not say how it is encoded, and was read as Windows-1252. If names look wrong, save it as CSV UTF-8.")
	}
	return t, err
}

// tabulate finds the header among rows that are not empty, and squares the rest.
func tabulate(rows []Row) (t Table, err error) {
	if len(rows) == 0 {
		return t, errors.New("the file is empty")
	}
	var header Row
	if at, found := findHeader(rows); found {
		if slices.ContainsFunc(rows[:at], func(r Row) bool { return r.filled() > 1 || r.hasLink() }) {
			t.Notices = append(t.Notices, fmt.Sprintf("The row that starts with %.40q was taken for the header, and all above it for a title.", rows[at][0].Text))
		}
		header, rows = rows[at], rows[at+1:]
		rows = slices.DeleteFunc(rows, func(r Row) bool { return slices.Equal(r, header) }) // as where two exports are joined
	}
	used := usedColumns(append(rows, header))
	if len(rows) > MaxRows {
		return t, errRows
	} else if len(rows)*len(used) > maxCells {
		return t, errCells
	}
	for _, column := range used {
		t.Header = append(t.Header, header.at(column).Text)
	}
	for _, row := range rows {
		square := make(Row, len(used))
		for i, column := range used {
			square[i] = row.at(column)
		}
		t.Rows = append(t.Rows, square)
	}
	return t, nil
}

func usedColumns(rows []Row) (columns []int) {
	used := map[int]bool{}
	for _, row := range rows {
		for column, cell := range row {
			if cell != (Cell{}) && !used[column] {
				used[column], columns = true, append(columns, column)
			}
		}
	}
	slices.Sort(columns)
	return columns
}

func (r Row) at(column int) Cell {
	if column < len(r) {
		return r[column]
	}
	return Cell{}
}

// filled counts the cells that are not empty.
func (r Row) filled() (n int) {
	for _, cell := range r {
		if cell != (Cell{}) {
			n++
		}
	}
	return n
}

func (r Row) hasLink() bool { return slices.ContainsFunc(r, Cell.hasLink) }

func (c Cell) hasLink() bool {
	return slices.ContainsFunc([]string{c.Text, c.Target}, func(text string) bool {
		if !strings.ContainsAny(text, "=/%") {
			return false
		}
		links, err := pasted.Find(text)
		return err != nil || len(pasted.Likeliest(links)) > 0
	})
}

// collector gathers the rows that are not empty, and stops at a limit.
type collector struct {
	rows  []Row
	cells int
	blank int // cells of empty rows, of which a spreadsheet may save millions
}

func (c *collector) add(row Row) error {
	if row.filled() > 0 {
		c.rows, c.cells = append(c.rows, row), c.cells+len(row)
	} else {
		c.blank += len(row) + 1
	}
	switch {
	case len(c.rows) > MaxRows+headerWithin:
		return errRows
	case c.cells > maxCells, c.blank > 2*MaxBytes:
		return errCells
	}
	return nil
}
