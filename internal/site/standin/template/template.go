// Package template stands in for html/template in the engine. It declares what
// templ's adapters need in order to compile; no page uses them.
package template

import "io"

type (
	HTML     string
	Template struct{}
)

func (*Template) Execute(io.Writer, any) error { panic("this build has no html/template") }
