// Package fields reads the text files of lessons and demos, which are lines of
// "name: value". An indented line continues the value above it.
package fields

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"strongadversary/sim/scenario"
)

// Format names the fields of a kind of file. An Optional one comes at most once.
type Format struct{ Once, Repeated, Optional []string }

// Field is one name with its value.
type Field struct{ Name, Value string }

// File is the fields of a file, in order.
type File []Field

// All returns the values of a field.
func (f File) All(name string) (values []string) {
	for _, field := range f {
		if field.Name == name {
			values = append(values, field.Value)
		}
	}
	return values
}

// Get returns the value of a field that comes once, or "" if it is left out.
func (f File) Get(name string) string { return strings.Join(f.All(name), "") }

// Load builds something of each file that matches a pattern, in the order of their names.
func Load[T any](files fs.FS, pattern string, format Format, build func(name string, f File) (T, error)) ([]T, error) {
	names, err := fs.Glob(files, pattern)
	all := make([]T, len(names))
	for i, name := range names {
		f, err := format.read(files, name)
		if err == nil {
			all[i], err = build(name, f)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
	}
	return all, err
}

func (format Format) read(files fs.FS, name string) (f File, err error) {
	text, err := fs.ReadFile(files, name)
	if err != nil {
		return nil, err
	}
	names := slices.Concat(format.Once, format.Repeated, format.Optional)
	for line := range strings.Lines(strings.TrimPrefix(string(text), "\uFEFF")) {
		trimmed := strings.TrimSpace(line)
		name, value, _ := strings.Cut(trimmed, ":")
		switch {
		case trimmed == "":
		case (line[0] == ' ' || line[0] == '\t') && f != nil:
			f[len(f)-1].Value += " " + trimmed
		case !slices.Contains(names, name):
			return nil, fmt.Errorf("field %q is not one of %v", name, names)
		case f.All(name) != nil && !slices.Contains(format.Repeated, name):
			return nil, fmt.Errorf("field %s comes twice", name)
		default:
			f = append(f, Field{name, strings.TrimSpace(value)})
		}
	}
	for _, name := range names {
		if values := f.All(name); values == nil && !slices.Contains(format.Optional, name) || slices.Contains(values, "") {
			return nil, fmt.Errorf("field %s is missing or empty", name)
		}
	}
	return f, nil
}

// Link parses a link, and refuses one that leaves anything to chance.
func Link(link string) (scenario.Scenario, error) {
	unsettled := false
	s, err := scenario.Parse(link, func() uint64 { unsettled = true; return 0 })
	if err == nil && unsettled {
		err = errors.New("a flip must spell out its coin")
	}
	s.Moves = slices.Clip(s.Moves)
	return s, err
}
