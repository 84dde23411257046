// Package idna stands in for net/http's international host names in the engine, which
// opens no connection. The original brings its own copy of Unicode's normal forms.
package idna

import "errors"

type Profile struct{}

var Lookup *Profile

func ToASCII(string) (string, error) { return "", errors.New("this build has no host names") }

func (*Profile) ToASCII(host string) (string, error) { return ToASCII(host) }
