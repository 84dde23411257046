package e2e

import (
	"io"
	"net"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

// network is a proxy on loopback that delays all bytes, and can hold the server's back.
type network struct {
	url  string
	gate atomic.Pointer[chan struct{}] // closed while replies may pass
}

func slowNetwork(t testing.TB, server string, roundTrip time.Duration) *network {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { listener.Close() })
	n := &network{url: "http://" + listener.Addr().String()}
	n.hold(t)()
	go func() {
		for {
			near, err := listener.Accept()
			if err != nil {
				return
			}
			far, err := net.Dial("tcp", strings.TrimPrefix(server, "http://"))
			if err != nil {
				near.Close()
				continue
			}
			go relay(far, near, roundTrip/2, func() {})
			go relay(near, far, roundTrip/2, func() { <-*n.gate.Load() })
		}
	}()
	return n
}

func (n *network) hold(t testing.TB) (release func()) {
	gate := make(chan struct{})
	n.gate.Store(&gate)
	release = sync.OnceFunc(func() { close(gate) })
	t.Cleanup(release)
	return release
}

func relay(to io.WriteCloser, from io.Reader, delay time.Duration, wait func()) {
	type packet struct {
		bytes []byte
		due   time.Time
	}
	packets := make(chan packet, 1024)
	defer close(packets)
	go func() {
		defer to.Close()
		for p := range packets {
			time.Sleep(time.Until(p.due))
			wait()
			to.Write(p.bytes)
		}
	}()
	for {
		buffer := make([]byte, 16<<10)
		size, err := from.Read(buffer)
		if packets <- (packet{buffer[:size], time.Now().Add(delay)}); err != nil {
			return
		}
	}
}
