package apilist

import (
	"cmp"
	"fmt"
	"go/types"
	"strings"
)

type lister struct {
	module string
	names  map[*types.TypeName]string // the exported name that a type goes by
	seen   map[*types.TypeName]bool
	lines  []string
	taken  bool // the type in hand is a parameter, so the API does not hand it out
}

func (l *lister) add(format string, args ...any) {
	l.lines = append(l.lines, fmt.Sprintf(format, args...))
}

func (l *lister) nameOf(o types.Object) string {
	if o.Pkg() == nil {
		return o.Name()
	}
	return strings.TrimPrefix(o.Pkg().Path(), l.module+"/") + "." + o.Name()
}

// spell writes a type without the names of parameters, and lists the module's types in it.
func (l *lister) spell(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		name := cmp.Or(l.names[t.Obj()], l.nameOf(t.Obj()))
		if p := t.Obj().Pkg(); p != nil && strings.HasPrefix(p.Path()+"/", l.module+"/") && !l.taken && !l.seen[t.Obj()] {
			l.seen[t.Obj()] = true
			l.describe(name, t.Origin())
		}
		for argument := range t.TypeArgs().Types() {
			name += "[" + l.spell(argument) + "]"
		}
		return name
	case *types.Pointer:
		return "*" + l.spell(t.Elem())
	case *types.Slice:
		return "[]" + l.spell(t.Elem())
	case *types.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), l.spell(t.Elem()))
	case *types.Map:
		return "map[" + l.spell(t.Key()) + "]" + l.spell(t.Elem())
	case *types.Chan:
		return [...]string{"chan ", "chan<- ", "<-chan "}[t.Dir()] + l.spell(t.Elem())
	case *types.Signature:
		l.taken = !l.taken
		params := l.spell(t.Params())
		l.taken = !l.taken
		if t.Variadic() {
			params += "..."
		}
		return params + " " + l.spell(t.Results())
	case *types.Tuple:
		var parts []string
		for v := range t.Variables() {
			parts = append(parts, l.spell(v.Type()))
		}
		return "(" + strings.Join(parts, ", ") + ")"
	case *types.Interface: // all its methods, as a new one breaks those who implement it
		var parts []string
		for m := range t.Methods() {
			parts = append(parts, m.Name()+l.spell(m.Type()))
		}
		return "interface{" + strings.Join(parts, "; ") + "}"
	default:
		return t.String()
	}
}

func (l *lister) describe(name string, t *types.Named) {
	if s, isStruct := t.Underlying().(*types.Struct); isStruct {
		l.fields(name, t, s)
		if types.Comparable(t) {
			l.add("comparable %s", name)
		}
	} else {
		l.add("underlying %s %s", name, l.spell(t.Underlying()))
	}
	for prefix, receiver := range map[string]types.Type{"": t, "*": types.NewPointer(t)} {
		for m := range types.NewMethodSet(receiver).Methods() {
			if m.Obj().Exported() {
				l.add("method %s%s.%s %s", prefix, name, m.Obj().Name(), l.spell(m.Type()))
			}
		}
	}
}

// fields lists those of s that t has. A literal can set only a type's own, so
// for a type that a program can name, promoted ones are another fact.
func (l *lister) fields(name string, t *types.Named, s *types.Struct) {
	for f := range s.Fields() {
		if found, path, _ := types.LookupFieldOrMethod(t, true, nil, f.Name()); f.Exported() && found == f {
			l.add("field %s.%s %s", name, f.Name(), l.spell(f.Type()))
			if len(path) == 1 && l.names[t.Obj()] != "" {
				l.add("key %s.%s", name, f.Name())
			}
		}
		if inner, isStruct := f.Type().Underlying().(*types.Struct); isStruct && f.Embedded() {
			l.fields(name, t, inner)
		}
	}
}
