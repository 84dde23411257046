// Package static holds the stylesheet, scripts and icon, embedded in the binary.
package static

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"encoding/hex"
	"io/fs"
	"maps"
	"slices"
	"strings"
	"sync"
)

//go:embed css js *.css icon.svg
var sources embed.FS

// Files returns every asset by name. The sources under css are joined, in the
// order of their names, into the one style.css. The sheets beside it load only where needed.
// Do not change the result.
var Files = sync.OnceValue(func() map[string][]byte {
	files := map[string][]byte{}
	for _, pattern := range []string{"css/*", "js/*", "*.*"} {
		names, _ := fs.Glob(sources, pattern) // embedded files cannot fail
		for _, name := range names {
			content, _ := sources.ReadFile(name)
			content = unindent(content)
			if strings.HasSuffix(name, ".css") {
				content = []byte(tightCSS.Replace(string(content)))
			}
			if strings.HasPrefix(name, "css/") {
				name = "style.css"
			}
			files[name] = append(files[name], content...)
		}
	}
	return files
})

// tightCSS drops the line breaks that the formatter puts after punctuation.
var tightCSS = strings.NewReplacer(";\n}\n", "}", " {\n", "{", ";\n", ";", "}\n", "}", ",\n", ",")

// unindent drops indentation and comment lines, which only readers of the source need.
func unindent(source []byte) (compact []byte) {
	inComment := false
	for line := range bytes.Lines(source) {
		line = bytes.TrimSpace(line)
		inComment = inComment || bytes.HasPrefix(line, []byte("/*"))
		if !inComment && len(line) > 0 && !bytes.HasPrefix(line, []byte("//")) {
			compact = append(append(compact, line...), '\n')
		}
		inComment = inComment && !bytes.HasSuffix(line, []byte("*/"))
	}
	return compact
}

// Version changes whenever any asset does. One version for all lets modules
// import each other by plain relative names.
var Version = sync.OnceValue(func() string {
	hash := sha256.New()
	for _, name := range slices.Sorted(maps.Keys(Files())) {
		hash.Write([]byte(name))
		hash.Write(Files()[name])
	}
	return hex.EncodeToString(hash.Sum(nil)[:5])
})

// Path returns an asset's route, without the leading slash. It can be cached for ever.
func Path(name string) string { return "static/" + Version() + "/" + name }
