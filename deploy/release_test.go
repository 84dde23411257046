package deploy

import (
	"crypto/sha256"
	"debug/elf"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/internal/webtest"
)

// checkServes starts a binary in an empty folder, where it has only what it embeds.
func checkServes(t *testing.T, binary string) {
	r := startReplica(t, binary)
	v := webtest.NewVisitor(t, "http://"+r.addr)
	for _, route := range []string{"/healthz", "/", "/lessons/inversion", "/static/any/js/connection.js"} {
		if status := v.Get(route).StatusCode; status != http.StatusOK {
			t.Errorf("%s: status %d", route, status)
		}
	}
	r.stop()
}

func TestAReleaseArchiveRuns(t *testing.T) {
	simtest.NeedFull(t, "it builds a release")
	if runtime.GOOS != "linux" {
		t.Skip("it runs a release for Linux")
	}
	t.Parallel()
	dist := t.TempDir()
	run(t, "..", []string{"VERSION=v1.2.3", "DIST=" + dist}, "scripts/release", "linux/"+runtime.GOARCH)
	name := "adversary-v1.2.3-linux-" + runtime.GOARCH
	archive := name + ".tar.gz"
	want := fmt.Sprintf("%x  %s\n", sha256.Sum256([]byte(readFile(t, filepath.Join(dist, archive)))), archive)
	if sums := readFile(t, filepath.Join(dist, "SHA256SUMS")); sums != want {
		t.Errorf("SHA256SUMS has %q, want %q", sums, want)
	}

	run(t, dist, nil, "tar", "-xzf", archive)
	for _, file := range []string{"README.md", "docs/deployment.md", "deploy/nginx.conf"} {
		_, err := os.Stat(filepath.Join(dist, name, file))
		must(t, err)
	}
	released := filepath.Join(dist, name, "adversary")
	executable, err := elf.Open(released)
	must(t, err)
	defer executable.Close()
	if executable.Section(".interp") != nil {
		t.Error("the binary is not static")
	}
	if version := run(t, dist, nil, released, "--version"); version != "adversary v1.2.3" {
		t.Errorf("the version is %q", version)
	}
	checkServes(t, released)
}

func TestAnInstallOutlivesItsClone(t *testing.T) {
	simtest.NeedFull(t, "it builds the last commit")
	root, err := filepath.Abs("..")
	must(t, err)
	if _, err := os.Stat(filepath.Join(root, ".git")); err != nil {
		t.Skip("there is no commit to clone")
	}
	t.Parallel()
	clone, bin := t.TempDir(), t.TempDir()
	run(t, clone, nil, "git", "clone", "--quiet", "--no-tags", "--depth=1", "file://"+root, ".")
	commit := run(t, clone, nil, "git", "rev-parse", "HEAD")
	// With -trimpath the build cache serves any folder.
	run(t, clone, []string{"GOBIN=" + bin, "CGO_ENABLED=0"}, "go", "install", "-buildvcs=true", "-trimpath", "./cmd/adversary")
	must(t, os.RemoveAll(clone))

	installed := filepath.Join(bin, "adversary")
	if version := run(t, bin, nil, installed, "--version"); !strings.HasSuffix(version, commit[:12]) {
		t.Errorf("the version is %q at commit %s", version, commit)
	}
	checkServes(t, installed)
}
