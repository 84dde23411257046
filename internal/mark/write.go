package mark

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"regexp"
	"slices"
)

// WriteCSV writes the rows with their marks, as UTF-8.
func (t Table) WriteCSV(w io.Writer) error {
	out := csv.NewWriter(w)
	write := func(cells []string) {
		for i, cell := range cells {
			cells[i] = inert(cell)
		}
		out.Write(cells) // Error reports a failure
	}
	header := slices.Clone(t.Header)
	for place := range t.Places {
		header = append(header, columns(place)...)
	}
	write(header)
	for _, row := range t.Rows {
		cells := slices.Clone(row.Cells)
		for _, m := range row.Marks {
			for _, value := range m.values() {
				if value == nil {
					value = ""
				}
				cells = append(cells, fmt.Sprint(value))
			}
		}
		write(cells)
	}
	out.Flush()
	return out.Error()
}

var (
	formula  = regexp.MustCompile(`^\s*[=+\-@＝＋－＠]`)
	negative = regexp.MustCompile(`^-\d+(?:[.,]\d+)?$`)
)

// inert keeps a spreadsheet from running what a student typed.
func inert(cell string) string {
	if formula.MatchString(cell) && !negative.MatchString(cell) {
		return "'" + cell
	}
	return cell
}

// WriteJSON writes an array with an object for each row.
func (t Table) WriteJSON(w io.Writer) error {
	objects := []map[string]any{}
	for i, row := range t.Rows {
		cells := map[string]string{}
		for column, text := range row.Cells {
			cells[t.Header[column]] = text
		}
		object := map[string]any{"row": i + 1, "cells": cells}
		for place, m := range row.Marks {
			values := m.values()
			for i, name := range columns(place) {
				object[name] = values[i]
			}
		}
		objects = append(objects, object)
	}
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(objects)
}
