// Package tls stands in for crypto/tls in the engine, which opens no connection.
// It declares what net/http needs in order to compile.
package tls

import (
	"context"
	"errors"
	"net"
)

var errAbsent = errors.New("this build has no TLS")

type (
	Certificate     struct{}
	ConnectionState struct {
		NegotiatedProtocol         string
		NegotiatedProtocolIsMutual bool
	}
	Conn struct{ net.Conn }

	Config struct {
		ServerName                         string
		NextProtos                         []string
		Certificates                       []Certificate
		GetCertificate, GetConfigForClient func()
	}

	RecordHeaderError struct {
		error
		RecordHeader [5]byte
		Conn         net.Conn
	}
)

func (*Config) Clone() *Config                            { panic(errAbsent) }
func (*Conn) HandshakeContext(context.Context) error      { panic(errAbsent) }
func (*Conn) ConnectionState() ConnectionState            { panic(errAbsent) }
func Client(net.Conn, *Config) *Conn                      { panic(errAbsent) }
func NewListener(net.Listener, *Config) net.Listener      { panic(errAbsent) }
func LoadX509KeyPair(string, string) (Certificate, error) { panic(errAbsent) }
