package sheet

import (
	"encoding/xml"
	"errors"
	"io"
	"io/fs"
	"path"
	"regexp"
	"strings"

	"github.com/xuri/excelize/v2"
)

// The library finds the hyperlink or the formula of one cell by a search of the
// whole sheet, which is quadratic for a class. This file reads them in one pass.

const workbookPart = "xl/workbook.xml"

// sheetPart is a sheet, and where it is in the archive.
type sheetPart struct{ name, path string }

func unmarshal(archive fs.FS, part string, into any) error {
	data, err := fs.ReadFile(archive, part)
	if err != nil {
		return err
	}
	return xml.Unmarshal(data, into)
}

// relations returns what a part refers to, by ID.
func relations(archive fs.FS, part string) (map[string]string, error) {
	var list struct {
		Relationship []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:",attr"`
		}
	}
	if err := unmarshal(archive, path.Join(path.Dir(part), "_rels", path.Base(part)+".rels"), &list); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	targets := map[string]string{}
	for _, r := range list.Relationship {
		targets[r.ID] = r.Target
	}
	return targets, nil
}

// sheetParts lists the visible worksheets, each once.
func sheetParts(archive fs.FS) (parts []sheetPart, err error) {
	var book struct {
		Sheets []struct {
			Name  string `xml:"name,attr"`
			State string `xml:"state,attr"`
			ID    string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	targets, err := relations(archive, workbookPart)
	if err = errors.Join(err, unmarshal(archive, workbookPart, &book)); err != nil {
		return nil, err
	}
	seen := map[string]bool{}
	for _, s := range book.Sheets {
		part, absolute := strings.CutPrefix(targets[s.ID], "/")
		if !absolute {
			part = path.Join("xl", part)
		}
		if (s.State == "" || s.State == "visible") && !strings.Contains(part, "chartsheets/") && !seen[part] {
			parts, seen[part] = append(parts, sheetPart{s.Name, part}), true
		}
	}
	return parts, nil
}

// hyperlinkCall has the target, which is several strings joined by & if it passes 255 characters.
var hyperlinkCall = regexp.MustCompile(`(?i)HYPERLINK\(\s*"((?:[^"]|"\s*&\s*")*)"\s*[,;)]`)
var stringJoint = regexp.MustCompile(`"\s*&\s*"`)

// hyperlinks returns the targets of a sheet's cells by row and column, both from 1.
func hyperlinks(archive fs.FS, part string) (map[int]map[int]string, error) {
	related, err := relations(archive, part)
	if err != nil {
		return nil, err
	}
	file, err := archive.Open(part)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	targets := map[int]map[int]string{}
	set := func(cells, target string) {
		first, _, _ := strings.Cut(cells, ":")
		if column, row, err := excelize.CellNameToCoordinates(first); err == nil && target != "" {
			if targets[row] == nil {
				targets[row] = map[int]string{}
			}
			targets[row][column] = target
		}
	}
	decoder, cell, inFormula := xml.NewDecoder(file), "", false
	for {
		token, err := decoder.RawToken()
		if err == io.EOF {
			return targets, nil
		} else if err != nil {
			return nil, err
		}
		if text, isText := token.(xml.CharData); isText && inFormula {
			if call := hyperlinkCall.FindSubmatch(text); call != nil {
				set(cell, stringJoint.ReplaceAllString(string(call[1]), ""))
			}
		}
		element, _ := token.(xml.StartElement)
		switch inFormula = element.Name.Local == "f"; element.Name.Local {
		case "c":
			cell = attribute(element, "r")
		case "hyperlink":
			set(attribute(element, "ref"), related[attribute(element, "id")])
		}
	}
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}
