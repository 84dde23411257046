// Package multipart stands in for mime/multipart in the engine, whose forms upload no file.
// It declares what net/http needs in order to compile.
package multipart

import (
	"errors"
	"io"
	"net/textproto"
)

var errAbsent = errors.New("this build reads no multipart form")

type (
	Reader     struct{}
	Writer     struct{}
	File       io.ReadCloser
	FileHeader struct{ Header textproto.MIMEHeader }

	Form struct {
		Value map[string][]string
		File  map[string][]*FileHeader
	}
)

func NewReader(io.Reader, string) *Reader     { return nil }
func (*Reader) ReadForm(int64) (*Form, error) { return nil, errAbsent }
func (*FileHeader) Open() (File, error)       { return nil, errAbsent }
func (*Form) RemoveAll() error                { return nil }

func NewWriter(io.Writer) *Writer                                  { panic(errAbsent) }
func (*Writer) Boundary() string                                   { panic(errAbsent) }
func (*Writer) CreatePart(textproto.MIMEHeader) (io.Writer, error) { panic(errAbsent) }
func (*Writer) Close() error                                       { panic(errAbsent) }
