package e2e

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/gorilla/websocket"

	"strongadversary/internal/simtest"
)

func TestAGameInFirefox(t *testing.T) {
	simtest.NeedFull(t, "it starts a second browser")
	t.Parallel()
	f := startFirefox(t)
	address := host(t).URL + "/play?in=01"
	f.call("browsingContext.navigate", object{"context": f.tab, "url": address, "wait": "complete"}, nil)
	f.await(`!$("#transport noscript") && $("#game").offsetWidth && (window.samePage = true)`)
	for step, move := range strings.Split("A-A0r1-Anr0-A-A0r2-Anr0", "-") {
		f.click("[data-move=" + move + "]")
		f.await(`$("[data-step]").dataset.step == %d`, step+1)
	}
	f.click("[data-move=B]")
	f.await(`$("[data-step]").dataset.step == 7 && $("#timeline .decision").getBoundingClientRect().width`)
	f.press("\uE012") // the left arrow
	f.await(`location.search.endsWith("-B&at=6")`)
	f.click("[popovertarget=share]")
	f.await(`$("#link").offsetWidth && $("#link").value == location.href.replace("/?", "?")`)
	f.press("\uE00C") // Escape
	f.await(`!$("#link").offsetWidth`)
	// Had the socket failed, the moves would have gone as requests.
	f.await(`window.samePage && !performance.getEntriesByType("resource").some((r) => r.name.endsWith("/play"))`)
}

type object = map[string]any

// firefox is one tab, driven by WebDriver BiDi. A script error in it fails the test.
type firefox struct {
	t     *testing.T
	ws    *websocket.Conn
	tab   string
	calls int
}

// offline turns off Firefox's own traffic, and sends any that is left to a proxy that refuses it.
func offline(t *testing.T) object {
	refuser := httptest.NewServer(http.NotFoundHandler())
	t.Cleanup(refuser.Close)
	proxy, _ := url.Parse(refuser.URL)
	port := json.Number(proxy.Port())
	return object{
		"network.proxy.type": 1, "network.proxy.failover_direct": false, "network.proxy.allow_bypass": false,
		"network.proxy.http": proxy.Hostname(), "network.proxy.http_port": port,
		"network.proxy.ssl": proxy.Hostname(), "network.proxy.ssl_port": port,
		"network.dns.disabled": true, "network.trr.mode": 5,
		"network.captive-portal-service.enabled": false, "network.connectivity-service.enabled": false,
		"datareporting.policy.dataSubmissionEnabled": false, "app.normandy.enabled": false, "extensions.update.enabled": false,
	}
}

func startFirefox(t *testing.T) *firefox {
	f, path, profile := &firefox{t: t}, need(t, "firefox-esr", "firefox"), t.TempDir()
	var preferences []byte
	for name, value := range offline(t) {
		text, _ := json.Marshal(value)
		preferences = fmt.Appendf(preferences, "user_pref(%q, %s);\n", name, text)
	}
	f.must(os.WriteFile(filepath.Join(profile, "user.js"), preferences, 0o600))

	ctx, cancel := context.WithTimeout(context.Background(), 3*time.Minute) // only keeps a failure from hanging
	process := exec.CommandContext(ctx, path, "--headless", "--no-remote", "--profile", profile, "--remote-debugging-port", "0", "about:blank")
	process.Env = append(os.Environ(), "HOME="+profile, "MOZ_CRASHREPORTER_DISABLE=1")
	log, err := process.StderrPipe()
	f.must(err)
	f.must(process.Start())
	logEnded := make(chan struct{}) // once Firefox's children are gone too, and have left the profile alone
	t.Cleanup(func() {
		cancel()
		<-logEnded
		process.Wait()
	})
	address := ""
	for lines := bufio.NewScanner(log); address == "" && lines.Scan(); {
		_, address, _ = strings.Cut(lines.Text(), "WebDriver BiDi listening on ")
	}
	go func() {
		io.Copy(io.Discard, log)
		close(logEnded)
	}()
	if address == "" {
		t.Fatal("Firefox ended before it listened")
	}
	f.ws, _, err = new(websocket.Dialer).Dial(address+"/session", nil)
	f.must(err)
	t.Cleanup(func() { f.ws.Close() })

	var created struct{ Context string }
	f.call("session.new", object{"capabilities": object{}}, nil)
	f.call("browsingContext.create", object{"type": "tab"}, &created)
	f.tab = created.Context
	f.call("session.subscribe", object{"events": []string{"log.entryAdded"}, "contexts": []string{f.tab}}, nil)
	f.call("browsingContext.setViewport", object{"context": f.tab, "viewport": object{"width": 1280, "height": 720}}, nil)
	return f
}

func (f *firefox) must(err error) {
	f.t.Helper()
	if err != nil {
		f.t.Fatal(err)
	}
}

// call runs a command, and decodes its answer into result, unless that is nil.
func (f *firefox) call(method string, params object, result any) {
	f.t.Helper()
	f.calls++
	f.must(f.ws.WriteJSON(object{"id": f.calls, "method": method, "params": params}))
	for {
		m := struct {
			ID            int
			Type, Message string
			Params        struct{ Level, Text string }
			Result        any
		}{Result: result}
		switch f.must(f.ws.ReadJSON(&m)); {
		case m.Type == "error":
			f.t.Fatalf("%s: %s", method, m.Message)
		case m.Params.Level == "error":
			f.t.Errorf("script error: %s", m.Params.Text)
		case m.ID == f.calls:
			return
		}
	}
}

// await waits until an expression is truthy, and returns it as text. In it, $ is document.querySelector.
func (f *firefox) await(format string, args ...any) string {
	f.t.Helper()
	condition := fmt.Sprintf(format, args...)
	script := "(($) => String((" + condition + `) || ""))((s) => document.querySelector(s))`
	for start := time.Now(); time.Since(start) < patience; pause(start) {
		var answer struct{ Result struct{ Value string } }
		f.call("script.evaluate", object{"expression": script, "target": object{"context": f.tab}, "awaitPromise": false}, &answer)
		if answer.Result.Value != "" {
			return answer.Result.Value
		}
	}
	f.t.Fatal("never true:", condition)
	return ""
}

func (f *firefox) click(selector string) {
	f.t.Helper()
	var x, y int
	_, err := fmt.Sscanf(f.await(`((r) => r.width && [r.x + r.width / 2, r.y + r.height / 2].map(Math.round))($(%q).getBoundingClientRect())`, selector), "%d,%d", &x, &y)
	f.must(err)
	f.act("pointer", object{"type": "pointerMove", "x": x, "y": y}, object{"type": "pointerDown", "button": 0}, object{"type": "pointerUp", "button": 0})
}

func (f *firefox) press(key string) {
	f.t.Helper()
	f.act("key", object{"type": "keyDown", "value": key}, object{"type": "keyUp", "value": key})
}

// act then releases the device, so that two clicks never make a double click.
func (f *firefox) act(device string, actions ...object) {
	f.t.Helper()
	f.call("input.performActions", object{"context": f.tab, "actions": []object{{"type": device, "id": device, "actions": actions}}}, nil)
	f.call("input.releaseActions", object{"context": f.tab}, nil)
}
