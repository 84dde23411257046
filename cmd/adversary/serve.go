package main

import (
	"context"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"net/netip"
	"strconv"
	"strings"
	"time"

	"github.com/alecthomas/kong"

	"strongadversary/server/oracle"
	"strongadversary/sim/scenario"
	"strongadversary/web"
)

type serveCommand struct {
	Addr      string `default:"127.0.0.1:8080" placeholder:"HOST:PORT" help:"Where to listen (default ${default}). 0.0.0.0:8080 lets other devices in."`
	PublicURL string `name:"public-url" placeholder:"URL" help:"The address that users reach, if a proxy stands in between."`

	MaxConnections int           `default:"${connections}" help:"Most open sockets."`
	MaxRooms       int           `default:"${rooms}" help:"Most open rooms."`
	MaxGuests      int           `default:"${guests}" help:"Most guests in one room."`
	RoomIdle       time.Duration `default:"${idle}" help:"How long a room waits for its presenter."`
	SolverMemory   int64         `default:"1024" help:"Megabytes for the solver, shared by all players."`
	SolverJobs     int           `default:"2" help:"Solver and lab jobs that run at once."`
	SolverTimeout  time.Duration `default:"30s" help:"Longest solver or lab job."`

	LogLevel  slog.Level `default:"info" help:"debug (every request), info, warn or error."`
	LogFormat string     `default:"text" enum:"text,json" help:"text or json."`
}

var serveDefaults = kong.Vars{
	"connections": strconv.Itoa(web.DefaultConnections), "rooms": strconv.Itoa(web.DefaultRooms),
	"guests": strconv.Itoa(web.DefaultGuests), "idle": web.DefaultRoomIdle.String(),
}

const shutdownGrace = 5 * time.Second

func (s *serveCommand) Validate() error {
	for flag, value := range map[string]int64{
		"max-connections": int64(s.MaxConnections), "max-rooms": int64(s.MaxRooms), "max-guests": int64(s.MaxGuests), "room-idle": int64(s.RoomIdle),
		"solver-memory": s.SolverMemory, "solver-jobs": int64(s.SolverJobs), "solver-timeout": int64(s.SolverTimeout),
	} {
		if value <= 0 {
			return fmt.Errorf("--%s must be above 0", flag)
		}
	}
	if _, _, err := net.SplitHostPort(s.Addr); err != nil {
		return fmt.Errorf("--addr cannot be %q: it accepts HOST:PORT, such as 0.0.0.0:8080", s.Addr)
	}
	return nil
}

func (s *serveCommand) Run(ctx context.Context, c console) error {
	listener, err := net.Listen("tcp", s.Addr)
	if err != nil {
		return exit{exitFailed, listenError(s.Addr, err)}
	}
	defer listener.Close()
	local, lan := addresses(listener.Addr().(*net.TCPAddr).AddrPort())
	log := s.logger(c)
	slog.SetDefault(log) // for the solver's jobs, which belong to no request
	app, err := web.New(web.Config{
		PublicURL: s.PublicURL, LANURL: lan, Log: log,
		Connections: s.MaxConnections, Rooms: s.MaxRooms, Guests: s.MaxGuests, RoomIdle: s.RoomIdle,
		Solver: oracle.Limits{MemoryBytes: s.SolverMemory << 20, Jobs: s.SolverJobs, Timeout: s.SolverTimeout},
	})
	if err != nil {
		return err
	}
	httpServer := &http.Server{
		Handler: app, ErrorLog: slog.NewLogLogger(log.Handler(), slog.LevelWarn),
		ReadHeaderTimeout: 10 * time.Second, ReadTimeout: 30 * time.Second, IdleTimeout: 2 * time.Minute,
		MaxHeaderBytes: 4 * scenario.MaxLinkBytes, // a link somewhat over its limit still gets the message that names it
	}

	fmt.Fprintln(c.out, "Play at", local)
	if s.PublicURL != "" {
		fmt.Fprintln(c.out, "Others reach it at", s.PublicURL)
	} else if lan != "" {
		fmt.Fprintln(c.out, "Phones on this network reach it at", lan)
	}
	log.Info("serving", "addr", listener.Addr().String(), "version", buildVersion())

	failed := make(chan error, 1)
	go func() { failed <- httpServer.Serve(listener) }()
	select {
	case err := <-failed:
		app.Close()
		return exit{exitFailed, err}
	case <-ctx.Done():
	}
	log.Info("shutting down")
	listener.Close() // before the sockets are told, so that they reconnect elsewhere
	app.Close()
	grace, cancel := context.WithTimeout(context.Background(), shutdownGrace)
	defer cancel()
	if httpServer.Shutdown(grace) != nil {
		httpServer.Close()
	}
	return nil
}

func (s *serveCommand) logger(c console) *slog.Logger {
	options := &slog.HandlerOptions{Level: s.LogLevel}
	if s.LogFormat == "json" {
		return slog.New(slog.NewJSONHandler(c.err, options))
	}
	return slog.New(slog.NewTextHandler(c.err, options))
}

// listenError goes by the text, as Windows has error numbers of its own.
func listenError(addr string, err error) error {
	if text := err.Error(); strings.Contains(text, "in use") || strings.Contains(text, "Only one usage") {
		host, _, _ := net.SplitHostPort(addr)
		return fmt.Errorf("the port of %s is already in use. Stop the program that has it, or pick another: --addr %s takes any free port", addr, net.JoinHostPort(host, "0"))
	}
	return fmt.Errorf("cannot listen on %s: %w", addr, err)
}

// addresses returns the URL for this machine's browser, and the one for other
// devices if they can reach the listener.
func addresses(bound netip.AddrPort) (local, lan string) {
	url := func(ip netip.Addr) string { return "http://" + netip.AddrPortFrom(ip.Unmap(), bound.Port()).String() }
	switch ip := bound.Addr().Unmap(); {
	case ip.IsLoopback():
		return url(ip), ""
	case !ip.IsUnspecified():
		return url(ip), url(ip)
	}
	if ip, found := lanAddress(); found {
		lan = url(ip)
	}
	return url(netip.AddrFrom4([4]byte{127, 0, 0, 1})), lan
}

// lanAddress picks the first IPv4 address of a running interface, preferring
// real ones to those of containers and VPNs.
func lanAddress() (best netip.Addr, found bool) {
	interfaces, _ := net.Interfaces()
	for _, i := range interfaces {
		virtual := i.Flags&net.FlagPointToPoint != 0
		for _, prefix := range []string{"docker", "br-", "veth", "virbr", "vmnet", "vEthernet", "bridge"} {
			virtual = virtual || strings.HasPrefix(i.Name, prefix)
		}
		assigned, _ := i.Addrs()
		for _, a := range assigned {
			prefix, err := netip.ParsePrefix(a.String())
			if ip := prefix.Addr(); err != nil || i.Flags&net.FlagRunning == 0 || !ip.Is4() || !ip.IsGlobalUnicast() {
				continue
			} else if !virtual {
				return ip, true
			} else if !found {
				best, found = ip, true
			}
		}
	}
	return best, found
}
