package deploy

import (
	"bufio"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
)

// replica is a process of the app, in an empty folder.
type replica struct {
	t       *testing.T
	binary  string
	addr    string
	process *exec.Cmd // nil while stopped
}

func startReplica(t *testing.T, binary string) *replica {
	r := &replica{t: t, binary: binary, addr: "127.0.0.1:0"}
	t.Cleanup(r.kill)
	r.start()
	return r
}

// start keeps the address of any earlier run.
func (r *replica) start() {
	r.t.Helper()
	process := exec.Command(r.binary)
	process.Dir, process.Stderr = r.t.TempDir(), r.t.Output()
	process.Env = []string{"ADVERSARY_ADDR=" + r.addr}
	out, err := process.StdoutPipe()
	must(r.t, err, process.Start())
	r.process = process
	greeting, err := bufio.NewReader(out).ReadString('\n')
	must(r.t, err)
	_, r.addr, _ = strings.Cut(strings.TrimSpace(greeting), "http://")
}

// stop ends the replica as a service manager does.
func (r *replica) stop() {
	r.t.Helper()
	must(r.t, r.end(syscall.SIGTERM))
}

// kill ends the replica without warning.
func (r *replica) kill() {
	if r.process != nil {
		r.end(os.Kill)
	}
}

func (r *replica) end(signal os.Signal) error {
	process := r.process
	r.process = nil
	process.Process.Signal(signal) // Wait reports a process that had already failed
	return process.Wait()
}
