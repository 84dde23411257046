// Package rand stands in for crypto/rand in the engine, which makes no room's secret.
// The original brings AES and its self-tests.
package rand

import "io"

const absent = "this build has no crypto/rand"

var Reader io.Reader

func Read([]byte) (int, error) { panic(absent) }
func Text() string             { panic(absent) }
