package sheet

import (
	"bytes"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// How much of a file decides its separator.
const sampleRows, sampleBytes = 100, 1 << 20

// declared is Excel's first line that names the separator.
var declared = regexp.MustCompile(`(?i)^\s*"?sep=([\t -~])"?[,;\t]*\n`)

// fence is around a table that was copied from a chat.
var fence = regexp.MustCompile("(?m)^```\\w*$")

// withoutStrayBytes keeps one student's odd byte from changing how the whole file is decoded.
func withoutStrayBytes(data []byte) []byte {
	if zeros := bytes.Count(data, []byte{0}); 100*zeros > len(data) {
		return data // UTF-16, or no text
	}
	data = bytes.ReplaceAll(data, []byte{0}, nil)
	valid := bytes.ToValidUTF8(data, nil)
	if continuations := len(valid) - utf8.RuneCount(valid); len(valid) == len(data) || continuations <= 3*(len(data)-len(valid)) {
		return data
	}
	var mended []byte // it is UTF-8, but for a few letters of Windows
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		mended, data = utf8.AppendRune(mended, r), data[size:]
	}
	return mended
}

func readText(text string) ([]Row, error) {
	text = fence.ReplaceAllString(text, "")
	separators := "\t;,|"
	if line := declared.FindStringSubmatch(text); line != nil {
		separators, text = line[1], text[len(line[0]):]
	}
	s, width, best := scanner{text, '\n'}, 1, 0
	for _, separator := range []byte(separators) {
		if w, score := fit(scanner{text[:min(len(text), sampleBytes)], separator}); score > best {
			s.separator, width, best = separator, w, score
		}
	}
	var c collector
	for s.text != "" {
		if s.text[0] == '\n' {
			s.text = s.text[1:]
			continue
		}
		for _, row := range s.rows(width) {
			if err := c.add(row); err != nil {
				return nil, err
			}
		}
	}
	// Under a header, a row that is not too wide has no cut link, whatever follows its link.
	headed := 0
	if len(c.rows) > 0 {
		if at, found := findHeader(c.rows); found {
			headed = len(c.rows[at])
		}
	}
	for i, row := range c.rows {
		c.rows[i] = row.mended(s.separator, headed)
	}
	return c.rows, nil
}

// fit returns the usual width under a separator, and a score for how many rows
// have it. That is 0 if the separator is only punctuation in a list.
func fit(s scanner) (width, score int) {
	scores := map[int]int{}
	var rows, cut, linked, linkedCut int
	for s.text != "" && rows < sampleRows {
		if s.text = strings.TrimLeft(s.text, "\n"); s.text == "" {
			break
		}
		row, wellQuoted := s.row()
		if row = row.mended(s.separator, 0); row.filled() == 0 {
			continue
		}
		rows++
		hasLink := row[:min(len(row), 200)].hasLink()
		if hasLink {
			linked++
		}
		if len(row) < 2 {
			continue
		}
		if cut++; hasLink {
			linkedCut++
		}
		if scores[len(row)]++; wellQuoted {
			scores[len(row)]++
		}
		if scores[len(row)] > scores[width] {
			width = len(row)
		}
	}
	if 2*cut <= rows && 2*linkedCut <= linked {
		return 1, 0
	}
	return width, scores[width] + cut
}
