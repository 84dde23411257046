package site

import (
	"fmt"
	"path"
	"slices"
	"strings"
)

// The engine is there twice, as Safari before 16.4 cannot inflate it. The ending
// is not .gz, which some servers would have the browser inflate on the way.
const (
	enginePrefix = "engine.wasm."
	plainForm    = "plain"
	gzippedForm  = "gzip"
)

// pieceCount is how many files each form is cut into. A browser drops an unfinished
// download when its visitor moves on to another page, but keeps the finished pieces.
const pieceCount = 24

// addPieces cuts the engine evenly, as browser/download.js expects.
func (files Files) addPieces(form string, content []byte) {
	for i := range pieceCount {
		from, to := int64(len(content))*int64(i)/pieceCount, int64(len(content))*int64(i+1)/pieceCount
		files[fmt.Sprintf("%s%d.%s", enginePrefix, i, form)] = content[from:to]
	}
}

func isPiece(name string) bool { return strings.HasPrefix(path.Base(name), enginePrefix) }

// FirstVisit returns the most bytes that one page and the offline copy take, from a host that
// gzips text: the engine, every script and style, and the largest page.
func (files Files) FirstVisit() (size int) {
	pages := []int{0}
	for name, content := range files {
		switch {
		case path.Base(name) == indexName:
			pages = append(pages, len(compress(content)))
		case isPiece(name) && strings.HasSuffix(name, gzippedForm):
			size += len(content)
		case !isPiece(name):
			size += len(compress(content))
		}
	}
	return size + slices.Max(pages)
}
