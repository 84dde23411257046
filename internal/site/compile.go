package site

import (
	"bytes"
	"compress/gzip"
	"embed"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strings"
)

//go:embed standin
var standIns embed.FS

// replaced are the packages that the engine gets a stand-in for. templ imports net/http and
// html/template, whose initialisers keep TLS, proxies, uploads and Go's templates in a binary.
// Rooms bring cryptography. The engine uses none of them, and of log/slog only one function.
var replaced = []string{"crypto/pbkdf2", "crypto/rand", "crypto/tls", "html/template", "log/slog", "mime/multipart",
	"vendor/golang.org/x/net/http/httpproxy", "vendor/golang.org/x/net/idna"}

// inlined is what searches spend their time in. Elsewhere inlining is not worth its size.
var inlined = []string{"runtime", "internal/...", "sync/...", "math", "math/bits", "encoding/binary", "unicode/utf8",
	"strongadversary/sim", "strongadversary/sim/solver/...", "strongadversary/internal/rule"}

// Engine is the program that answers pages in the browser.
type Engine struct {
	Wasm, Gzipped []byte
	Runtime       []byte // wasm_exec.js of the Go that built it
	Bloat         error  // why the stand-ins could not be used, if so
}

// Compile builds the engine with the go command, which must be run inside this module.
func Compile() (*Engine, error) {
	goroot, err := goCommand("env", "GOROOT")
	if err != nil {
		return nil, err
	}
	scratch, err := os.MkdirTemp("", "engine")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	overlay, err := writeOverlay(goroot, scratch)
	if err != nil {
		return nil, err
	}
	e, out := &Engine{}, filepath.Join(scratch, "engine.wasm")
	build := func(flags ...string) error {
		flags = append(flags, "-gcflags=all=-l")
		for _, pattern := range inlined {
			flags = append(flags, "-gcflags="+pattern+"=")
		}
		flags = append(flags, "-trimpath", "-buildvcs=false", "-ldflags=-s -w",
			"-tags=nethttpomithttp2", "-o", out, "strongadversary/internal/engine/worker")
		_, err := goCommand("build", flags...)
		return err
	}
	// Go allows no overlay of a toolchain that it has downloaded, and a later net/http may need more.
	if e.Bloat = build("-overlay", overlay); e.Bloat != nil {
		if err := build(); err != nil {
			return nil, fmt.Errorf("the engine is built from source, so run this in a checkout of the project: %w", err)
		}
	}
	if e.Wasm, err = os.ReadFile(out); err != nil {
		return nil, err
	}
	if e.Wasm, err = joinSegments(e.Wasm); err != nil {
		return nil, err
	}
	e.Gzipped = compress(e.Wasm)
	e.Runtime, err = os.ReadFile(filepath.Join(goroot, "lib", "wasm", "wasm_exec.js"))
	return e, err
}

// writeOverlay returns the name of a file for go build's -overlay.
func writeOverlay(goroot, scratch string) (string, error) {
	replace := map[string]string{}
	for _, name := range replaced {
		base := path.Base(name)
		source, err := standIns.ReadFile(path.Join("standin", base, base+".go"))
		if err != nil {
			return "", err
		}
		folder, standIn := filepath.Join(goroot, "src", name), filepath.Join(scratch, base+".go")
		originals, err := os.ReadDir(folder)
		if err != nil {
			return "", err
		}
		for _, original := range originals {
			if !original.IsDir() {
				replace[filepath.Join(folder, original.Name())] = "" // hides it
			}
		}
		replace[filepath.Join(folder, "standin.go")] = standIn
		if err := os.WriteFile(standIn, source, 0o600); err != nil {
			return "", err
		}
	}
	text, _ := json.Marshal(map[string]any{"Replace": replace}) // strings cannot fail
	name := filepath.Join(scratch, "overlay.json")
	return name, os.WriteFile(name, text, 0o600)
}

func goCommand(verb string, args ...string) (string, error) {
	var complaint bytes.Buffer
	cmd := exec.Command("go", append([]string{verb}, args...)...)
	cmd.Env, cmd.Stderr = append(os.Environ(), "GOOS=js", "GOARCH=wasm"), &complaint
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w\n%s", verb, err, bytes.TrimSpace(complaint.Bytes()))
	}
	return strings.TrimSpace(string(out)), nil
}

func compress(content []byte) []byte {
	var out bytes.Buffer
	w, _ := gzip.NewWriterLevel(&out, gzip.BestCompression) // neither the level nor a buffer can fail
	w.Write(content)
	w.Close()
	return out.Bytes()
}
