// Package textfile reads a text file however it was saved.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Read returns r's text as UTF-8, with \n for every line end and a plain space
// for every no-break one. It refuses more than limit bytes.
//
// A file does not say which code page it is in. Read takes the first whose text
// fits, and Windows-1252 if none does or fits is nil.
func Read(r io.Reader, limit int, fits func(text string) bool) (string, error) {
	data, err := io.ReadAll(io.LimitReader(r, int64(limit)+1))
	if err != nil {
		return "", err
	}
	if len(data) > limit {
		return "", fmt.Errorf("it is larger than the limit of %d bytes", limit)
	}
	if e, known := detect(data); known {
		return decode(data, e)
	}
	for _, page := range codePages {
		if text, err := decode(data, page); err == nil && fits != nil && fits(text) {
			return text, nil
		}
	}
	return decode(data, charmap.Windows1252)
}

// codePages leaves out those that differ from Windows-1252 only in their letters.
var codePages = []encoding.Encoding{
	charmap.Windows1252, simplifiedchinese.GB18030, japanese.ShiftJIS, korean.EUCKR, traditionalchinese.Big5, charmap.CodePage437, charmap.Macintosh,
}

func decode(data []byte, e encoding.Encoding) (string, error) {
	data, err := e.NewDecoder().Bytes(data)
	if err != nil {
		return "", err
	}
	text := strings.TrimRight(string(data), "\x00\x1a") // padding, and the end mark of DOS
	if strings.Contains(text, "\x00") || strings.HasPrefix(text, `{\rtf`) || strings.HasPrefix(text, "%PDF-") {
		return "", errors.New("it is not plain text; save it as a .txt or .csv file")
	}
	return plain.Replace(text), nil
}

var plain = strings.NewReplacer(
	"\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\u0085", "\n", "\u2028", "\n", "\u2029", "\n",
	"\u00a0", " ", "\u2007", " ", "\u202f", " ", "\ufeff", "",
)

// wide lists the encodings that have zero bytes in ASCII text. UTF-32 is
// first, as its little-endian mark begins with that of UTF-16.
var wide = []encoding.Encoding{
	utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM),
	unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
}

func detect(data []byte) (e encoding.Encoding, known bool) {
	for _, e := range wide {
		if mark, _ := e.NewEncoder().String("\ufeff"); bytes.HasPrefix(data, []byte(mark)) {
			return e, true
		}
	}
	if bytes.IndexByte(bytes.TrimRight(data, "\x00"), 0) >= 0 {
		return mostASCII(data), true
	}
	return unicode.UTF8, utf8.Valid(data) || bytes.HasPrefix(data, []byte("\ufeff"))
}

// mostASCII picks the wide encoding under which data has the most printable ASCII.
func mostASCII(data []byte) (best encoding.Encoding) {
	best, most := unicode.UTF8, len(data)/8 // with less than that it is no text
	for _, e := range wide {
		decoded, _ := e.NewDecoder().Bytes(data)
		count := 0
		for _, b := range decoded {
			if ' ' <= b && b <= '~' {
				count++
			}
		}
		if count > most && !bytes.Contains(bytes.TrimRight(decoded, "\x00"), []byte{0}) {
			best, most = e, count
		}
	}
	return best
}

// Plain gives text that was decoded elsewhere the line ends and spaces that [Read] returns.
func Plain(text string) string { return plain.Replace(text) }
