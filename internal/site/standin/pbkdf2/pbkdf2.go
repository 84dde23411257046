// Package pbkdf2 stands in for crypto/pbkdf2 in the engine, which derives no room's code.
// The original brings SHA-3 and SHA-512.
package pbkdf2

import "hash"

func Key[H hash.Hash](func() H, string, []byte, int, int) ([]byte, error) {
	panic("this build has no PBKDF2")
}
