package deploy

import (
	"context"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"strongadversary/internal/webtest"
)

// app is the sub-path in nginx.conf.
const app = "/adversary"

// mainConfig stands in for the system's own file, and keeps nginx inside its
// prefix. Two workers must agree on where a room is.
const mainConfig = `
daemon off;
worker_processes 2;
pid nginx.pid;
events {}
http {
	access_log off;
	client_body_temp_path body;
	proxy_temp_path proxy;
	fastcgi_temp_path fastcgi;
	scgi_temp_path scgi;
	uwsgi_temp_path uwsgi;
	include site.conf;
}`

// proxy is nginx with the shipped configuration, in front of two replicas.
type proxy struct {
	t                   *testing.T
	addr                string
	accessLog, errorLog string
	replicas            [2]*replica
}

func startProxy(t *testing.T) *proxy {
	nginx, dir := findNginx(t), t.TempDir()
	p := &proxy{
		t: t, accessLog: filepath.Join(dir, "access.log"), errorLog: filepath.Join(dir, "error.log"),
		replicas: [2]*replica{startReplica(t, binary), startReplica(t, binary)},
		addr:     freeAddr(t),
	}
	config := mainConfig
	if os.Geteuid() == 0 {
		config += "user root;" // the default user cannot enter dir
	}
	must(t,
		os.WriteFile(filepath.Join(dir, "main.conf"), []byte(config), 0o600),
		os.WriteFile(filepath.Join(dir, "site.conf"), []byte(p.siteConfig()), 0o600),
	)
	args := []string{"-p", dir, "-c", "main.conf", "-e", p.errorLog}
	run(t, dir, nil, nginx, append(args, "-t")...)
	// Ending nginx fails a stuck test, which would otherwise leave its processes behind.
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	process := exec.CommandContext(ctx, nginx, args...)
	process.Cancel = func() error { return process.Process.Signal(syscall.SIGTERM) } // a kill would orphan the workers
	must(t, process.Start())
	t.Cleanup(func() {
		cancel()
		process.Wait()
		if t.Failed() {
			t.Log(readFile(t, p.accessLog), readFile(t, p.errorLog))
		}
	})
	await(t, "nginx to listen", func() bool {
		conn, err := net.Dial("tcp", p.addr)
		return err == nil && conn.Close() == nil
	})
	return p
}

func findNginx(t *testing.T) string {
	for _, name := range []string{"nginx", "/usr/sbin/nginx"} { // an ordinary user's PATH lacks sbin
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	if os.Getenv("CI") == "true" {
		t.Fatal("nginx is not installed, and CI must test against it")
	}
	t.Skip("nginx is not installed")
	return ""
}

func freeAddr(t *testing.T) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	defer listener.Close()
	return listener.Addr().String()
}

// siteRule is what a site that the app joins may well have. It must not take the app's files.
const siteRule = `location ~ \.(css|js)$ { return 404; }`

// siteConfig is nginx.conf with other ports and paths and a siteRule, and nothing else changed.
func (p *proxy) siteConfig() string {
	config := readFile(p.t, "nginx.conf")
	for shipped, here := range map[string]string{
		"server_name ":                     siteRule + " server_name ",
		"listen 443 ":                      "listen " + p.addr + " ",
		"127.0.0.1:8081 ":                  p.replicas[0].addr + " ",
		"127.0.0.1:8082 ":                  p.replicas[1].addr + " ",
		"/etc/ssl/certs/example.edu.pem":   certificateFile,
		"/etc/ssl/private/example.edu.key": keyFile,
		"/var/log/nginx/adversary.log":     p.accessLog,
	} {
		if strings.Count(config, shipped) != 1 {
			p.t.Fatalf("nginx.conf should have %q once", shipped)
		}
		config = strings.Replace(config, shipped, here, 1)
	}
	return config
}

func (p *proxy) url() string { return "https://" + p.addr }

func (p *proxy) visitor() *webtest.Visitor { return webtest.NewVisitor(p.t, p.url()) }

// present opens a room from the start of a game, and returns its route.
func (p *proxy) present(v *webtest.Visitor) string {
	p.t.Helper()
	page := v.Post(app+"/present?in=01", nil)
	room := strings.TrimSuffix(page.Request.URL.Path, "/present")
	if want := fmt.Sprintf("data-join=%q", p.url()+room); !strings.Contains(page.Text, want) {
		p.t.Fatalf("%s, status %d, lacks %s", page.Route(), page.StatusCode, want)
	}
	return room
}

// awaitLog waits for a line of the access log, which nginx writes after it has answered.
func (p *proxy) awaitLog(pattern string) {
	p.t.Helper()
	line := regexp.MustCompile(pattern)
	await(p.t, "the access log to match "+pattern, func() bool { return line.MatchString(readFile(p.t, p.accessLog)) })
}

// hostOf asks the replicas themselves which of them has a room's presenter.
func (p *proxy) hostOf(room string) *replica {
	p.t.Helper()
	for _, r := range p.replicas {
		if r.process != nil && hosted(webtest.NewVisitor(p.t, "http://"+r.addr), strings.TrimPrefix(room, app)) {
			return r
		}
	}
	p.t.Fatal("no replica hosts", room)
	return nil
}

// hosted is the question that a presenter's page keeps asking.
func hosted(v *webtest.Visitor, room string) bool {
	return v.Get(room+"/present/here").Text == "true\n"
}
