package server

import (
	"crypto/pbkdf2"
	"crypto/rand"
	"crypto/sha256"
	"encoding/binary"
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

const (
	// codeAlphabet leaves out what is confused by eye (0 O, 1 I, 5 S) or by ear (B D P V, N).
	codeAlphabet = "ACFHJKLMQRTWXY2346789"
	codeLength   = 8
	// A code is short, so some other secret has the same one. A live room admits
	// only its own secret, but after a restart the code is all that identifies
	// it. Stretching makes the search for such a twin cost about 10^16 hashes.
	codeStretch = 150_000
)

// NewSecret returns the secret of a new room. Whoever has it controls the room.
func NewSecret() string { return rand.Text() }

// deriveCode is the same on every server, so a room needs no database.
func deriveCode(secret string) string {
	key, err := pbkdf2.Key(sha256.New, secret, []byte("strong adversary room"), codeStretch, 16)
	if err != nil {
		panic(err) // the parameters are constant and valid
	}
	n, code := binary.BigEndian.Uint64(key), make([]byte, codeLength)
	for i := range code {
		code[i] = codeAlphabet[n%uint64(len(codeAlphabet))]
		n /= uint64(len(codeAlphabet))
	}
	return string(code)
}

// codeInLink finds the code in an upper-case link to a room, even one that a mail scanner has wrapped.
var codeInLink = regexp.MustCompile(`(?:/R/|%2FR%2F|[?&](?:CODE|ROOM)=)((?:[` + codeAlphabet + `]-?){` + strconv.Itoa(codeLength) + `})\b`)

// CleanCode returns the room code that was typed, in any case or width and with
// any spaces or dashes, or pasted as a link, and whether it could be one.
func CleanCode(typed string) (string, bool) {
	typed = strings.Map(plainUpper, typed)
	if found := codeInLink.FindStringSubmatch(typed); found != nil {
		typed = found[1]
	}
	code := strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || unicode.IsPunct(r) {
			return -1
		}
		return r
	}, typed)
	return code, len(code) == codeLength && strings.Trim(code, codeAlphabet) == ""
}

// plainUpper returns the upper-case ASCII that another keyboard's character stands for.
func plainUpper(r rune) rune {
	switch {
	case '！' <= r && r <= '～': // full width
		r += '!' - '！'
	case '٠' <= r && r <= '٩': // Arabic
		r += '0' - '٠'
	case '۰' <= r && r <= '۹': // Persian
		r += '0' - '۰'
	case r == 'ー' || r == '−': // what the dash key types in Japanese
		return '-'
	case unicode.Is(unicode.Cf, r): // invisible, and picked up by copying
		return -1
	}
	return unicode.ToUpper(r)
}
