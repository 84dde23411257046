// Package apilist lists a module's exported API, one fact a line, so that a
// test can see that none of a release's facts has gone.
package apilist

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
)

// Gone returns the released lines that no longer hold for the module in dir.
func Gone(dir string, released []string) ([]string, error) {
	lines, err := List(dir, released)
	return slices.DeleteFunc(slices.Clone(released), func(line string) bool {
		_, found := slices.BinarySearch(lines, line)
		return found
	}), err
}

// List returns the sorted facts of the module in dir. They include the members
// of internal types that the API hands out. A type with several names goes by
// the one in released, so an alias keeps the facts of a type that moved.
func List(dir string, released []string) ([]string, error) {
	packages, module, err := load(dir)
	if err != nil {
		return nil, err
	}
	l := lister{module: module, names: map[*types.TypeName]string{}, seen: map[*types.TypeName]bool{}}
	wasReleased := func(name string) bool {
		return slices.ContainsFunc(released, func(line string) bool {
			return strings.HasPrefix(line, "type "+name+" ") || strings.HasPrefix(line, "field "+name+".")
		})
	}
	var objects []types.Object
	for _, p := range packages {
		public := !strings.Contains(p.Path()+"/", "/internal/")
		for _, name := range p.Scope().Names() {
			o := p.Scope().Lookup(name)
			if public && o.Exported() {
				objects = append(objects, o)
			}
			_, isType := o.(*types.TypeName)
			if named, isNamed := types.Unalias(o.Type()).(*types.Named); isType && isNamed && o.Exported() {
				if old, has := l.names[named.Obj()]; !has && public || !wasReleased(old) && wasReleased(l.nameOf(o)) {
					l.names[named.Obj()] = l.nameOf(o)
				}
			}
		}
	}
	for _, o := range objects {
		switch o := o.(type) {
		case *types.Const:
			l.add("const %s %s = %s", l.nameOf(o), l.spell(o.Type()), o.Val().ExactString())
		case *types.TypeName:
			l.add("type %s is %s", l.nameOf(o), l.spell(o.Type()))
		case *types.Var:
			l.add("var %s %s", l.nameOf(o), l.spell(o.Type()))
		default:
			l.add("func %s %s", l.nameOf(o), l.spell(o.Type()))
		}
	}
	slices.Sort(l.lines)
	return slices.Compact(l.lines), nil
}

// load returns the module's packages, but for its commands.
func load(dir string) (packages []*types.Package, module string, err error) {
	list := exec.Command("go", "list", "-export", "-deps", "-f", "{{.ImportPath}}\t{{.Export}}\t{{.Name}}\t{{if not .DepOnly}}{{.Module.Path}}{{end}}", "./...")
	var stderr strings.Builder
	list.Dir, list.Stderr = dir, &stderr
	listed, err := list.Output()
	if err != nil {
		return nil, "", fmt.Errorf("go list: %w: %s", err, &stderr)
	}
	files := map[string]string{}
	imports := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(files[path]) })
	for line := range strings.Lines(string(listed)) {
		fields := strings.Split(strings.TrimSuffix(line, "\n"), "\t")
		path, file, name, owner := fields[0], fields[1], fields[2], fields[3]
		if files[path] = file; owner == "" || file == "" || name == "main" {
			continue
		}
		p, err := imports.Import(path)
		if err != nil {
			return nil, "", err
		}
		packages, module = append(packages, p), owner
	}
	slices.SortFunc(packages, func(a, b *types.Package) int { return strings.Compare(a.Path(), b.Path()) })
	return packages, module, nil
}
