// Package httpproxy stands in for net/http's choice of a proxy in the engine, which
// opens no connection. The original brings the Unicode tables for host names.
package httpproxy

import "net/url"

type Config struct{}

func FromEnvironment() *Config { return nil }

func (*Config) ProxyFunc() func(*url.URL) (*url.URL, error) { panic("this build has no proxies") }
