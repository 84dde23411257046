package oracle

import (
	"context"
	"io"
	"net"
	"slices"
	"sync"
	"testing"
	"time"

	"strongadversary/internal/simtest"
)

// BenchmarkLatencyWhenSaturated times round trips on loopback, as a stand-in for
// a player's moves, while odds and checks fill every lane.
func BenchmarkLatencyWhenSaturated(b *testing.B) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		b.Fatal(err)
	}
	ctx, stop := context.WithCancel(b.Context())
	var load sync.WaitGroup
	defer load.Wait()
	defer stop()
	defer listener.Close()
	load.Go(func() {
		if conn, err := listener.Accept(); err == nil {
			_, _ = io.Copy(conn, conn)
			conn.Close()
		}
	})
	o, s := New(Limits{}), simtest.State(b, "in=010101")
	for i := range 4 {
		load.Go(func() {
			for round := 5 + i; ctx.Err() == nil; round += 4 {
				attempt, leave := context.WithTimeout(ctx, time.Second)
				if i%2 == 0 {
					_, _ = o.Odds(attempt, s, round)
				} else {
					o.Check(attempt, s, round, nil)
				}
				leave()
			}
		})
	}
	conn, err := net.Dial("tcp", listener.Addr().String())
	if err != nil {
		b.Fatal(err)
	}
	defer conn.Close()
	var trips []time.Duration
	for message := []byte{0}; b.Loop(); {
		time.Sleep(5 * time.Millisecond) // lets the load take both cores, as between moves
		began := time.Now()
		if _, err := conn.Write(message); err != nil {
			b.Fatal(err)
		}
		if _, err := conn.Read(message); err != nil {
			b.Fatal(err)
		}
		trips = append(trips, time.Since(began))
	}
	slices.Sort(trips)
	b.ReportMetric(trips[len(trips)*99/100].Seconds()*1e3, "p99-ms")
}

// BenchmarkNearestOutOfReach is the cost of the meter on each move of a game
// that is too large, after the first move has found that out.
func BenchmarkNearestOutOfReach(b *testing.B) {
	for _, link := range []string{huge, "in=0011", "in=011&target=10000", "in=01&target=10000"} {
		b.Run(link, func(b *testing.B) {
			o, game := New(Limits{}), simtest.Parse(b, link)
			run := simtest.Endless(len(game.Proposals), 100).Run()
			began := time.Now()
			first, err := o.Nearest(b.Context(), run.StateAt(0), game.Target)
			if err != nil {
				b.Fatal(err)
			}
			firstTook := time.Since(began)
			for step := 0; b.Loop(); step++ {
				if _, err := o.Nearest(b.Context(), run.StateAt(step%run.Len()), game.Target); err != nil && err != ErrTooLarge {
					b.Fatal(err)
				}
			}
			b.ReportMetric(firstTook.Seconds(), "first-s")
			b.ReportMetric(float64(first.Target), "first-round")
		})
	}
}
