package e2e

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"strongadversary/internal/webtest"
	"strongadversary/web"
)

// Load benchmarks run the server in a process of its own, so that its memory
// and goroutines are counted apart from those of the clients.
const loadServerVariable = "ADVERSARY_LOAD_SERVER"

type usage struct {
	Goroutines     int
	Heap           int64 // live heap and stacks
	Resident, Peak int64 // Linux only
}

func measureUsage() usage {
	runtime.GC() // twice, to empty the pools
	debug.FreeOSMemory()
	var m runtime.MemStats
	runtime.ReadMemStats(&m)
	u := usage{Goroutines: runtime.NumGoroutine(), Heap: int64(m.HeapAlloc + m.StackInuse)}
	status, _ := os.ReadFile("/proc/self/status")
	for name, into := range map[string]*int64{"VmRSS": &u.Resident, "VmHWM": &u.Peak} {
		if found := regexp.MustCompile(name + `:\s*(\d+)`).FindSubmatch(status); found != nil {
			kilobytes, _ := strconv.ParseInt(string(found[1]), 10, 64)
			*into = kilobytes << 10
		}
	}
	return u
}

// serveLoad serves with the default limits until its standard input closes.
func serveLoad() {
	app, _ := web.New(web.Config{})
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		panic(err)
	}
	mux := http.NewServeMux()
	mux.Handle("/", app)
	mux.HandleFunc("/usage", func(w http.ResponseWriter, _ *http.Request) { json.NewEncoder(w).Encode(measureUsage()) })
	go http.Serve(listener, mux)
	fmt.Printf("http://%s\n", listener.Addr())
	io.Copy(io.Discard, os.Stdin)
	os.Exit(0)
}

type loadServer struct {
	b   *testing.B
	url string
}

func startLoadServer(b *testing.B) loadServer {
	child := exec.Command(os.Args[0])
	child.Env, child.Stderr = append(os.Environ(), loadServerVariable+"=1"), os.Stderr
	stdin, _ := child.StdinPipe()
	stdout, _ := child.StdoutPipe()
	check(b, child.Start())
	b.Cleanup(func() { stdin.Close(); child.Wait() })
	address, err := bufio.NewReader(stdout).ReadString('\n')
	check(b, err)
	return loadServer{b, strings.TrimSpace(address)}
}

func (s loadServer) visitor() *webtest.Visitor { return webtest.NewVisitor(s.b, s.url) }

func (s loadServer) usage() (u usage) {
	check(s.b, json.Unmarshal([]byte(s.visitor().Get("/usage").Text), &u))
	return u
}

func check(b *testing.B, err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

// percentile is in milliseconds.
func percentile(samples []time.Duration, p int) float64 {
	slices.Sort(samples)
	return float64(samples[(len(samples)*p+99)/100-1]) / float64(time.Millisecond)
}

const megabyte = 1 << 20
