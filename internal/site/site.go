// Package site makes the static site: the engine, the scripts that connect a page
// to it, and a file for every route, drawn in advance.
package site

import (
	"bytes"
	"context"
	"crypto/sha256"
	"embed"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"strongadversary/static"
	"strongadversary/templates"
)

//go:embed browser/*.js browser/*.css browser/*.html
var browser embed.FS

// A host shows notFoundName for an unknown address. It leads to lostName, which asks the engine.
const (
	notFoundName = "404.html"
	lostName     = "lost/" + indexName
)

// topMark stands for the site's address in the page that the service worker serves anywhere.
const topMark = "/THE-TOP/"

// Files is a site, by slash-separated name.
type Files map[string][]byte

// Assemble returns the site around an engine.
func Assemble(e *Engine) (Files, error) {
	own := Files{"wasm_exec.js": e.Runtime}
	own.addPieces(plainForm, e.Wasm)
	own.addPieces(gzippedForm, e.Gzipped)
	names, _ := fs.Glob(browser, "browser/*") // embedded files cannot fail
	for _, name := range names {
		own[path.Base(name)], _ = browser.ReadFile(name)
	}
	release := own.hash() // the engine holds the pages and their assets
	folder := "engine/" + release + "/"
	f := frame{head: own.take("head.html"), body: own.take("body.html"), folder: folder,
		sizes: fmt.Sprint(len(e.Gzipped), len(e.Wasm), pieceCount)}
	serviceWorker, notFound := own.take("offline.js"), own.take(notFoundName)

	files, routes, err := drawPages(f)
	if err != nil {
		return nil, err
	}
	for name, content := range static.Files() {
		files[static.Path(name)] = content
	}
	if own["blank.html"], err = f.blank(topMark); err != nil {
		return nil, err
	}
	if files[lostName], err = f.blank("../"); err != nil {
		return nil, err
	}
	for name, content := range own {
		files[folder+name] = content
	}
	kept := slices.DeleteFunc(slices.Sorted(maps.Keys(files)), func(name string) bool {
		return path.Base(name) == indexName || isPiece(name)
	})
	contents, _ := json.Marshal(map[string]any{"release": release, "routes": routes, "files": kept, "pieces": pieceCount}) // strings cannot fail
	files["offline.js"] = fmt.Appendf(nil, "const contents = %s;\n%s", contents, serviceWorker)
	files[notFoundName] = []byte(notFound)
	return files, nil
}

func (files Files) take(name string) string {
	defer delete(files, name)
	return string(files[name])
}

func (files Files) hash() string {
	hash := sha256.New()
	for _, name := range slices.Sorted(maps.Keys(files)) {
		fmt.Fprintln(hash, name, len(files[name]))
		hash.Write(files[name])
	}
	return hex.EncodeToString(hash.Sum(nil)[:5])
}

// frame is what the site adds to a server's page.
type frame struct{ head, body, folder, sizes string }

// around frames a page. root leads from the page to the top, and first goes before all that has an address.
func (f frame) around(page []byte, root, first string) []byte {
	const charset = `<meta charset="utf-8">`
	head := strings.NewReplacer("FOLDER/", root+f.folder, "SIZES", f.sizes).Replace(f.head)
	return []byte(strings.NewReplacer(
		charset, charset+first+head,
		"<body>", "<body>"+f.body,
		` type="module" src=`, ` type="later" src=`, // site.js runs them, once the page is known to be the one asked for
	).Replace(string(page)))
}

// blank returns a page that always asks the engine.
func (f frame) blank(root string) ([]byte, error) {
	var page bytes.Buffer
	err := templates.BlankPage().Render(templates.WithSite(templates.WithoutServer(context.Background()), root, unknownTop), &page)
	return f.around(page.Bytes(), root, `<meta name="blank" content="">`), err
}
