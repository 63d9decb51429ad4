package tidy

import (
	"reflect"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/syntax"
)

// Trees are walked by reflection, so that a new kind of node or a new field cannot be overlooked.

var (
	spanType    = reflect.TypeFor[diag.Span]()
	nameType    = reflect.TypeFor[syntax.Name]()
	errorType   = reflect.TypeFor[*diag.Error]()
	routineType = reflect.TypeFor[*builtin.Routine]()
)

// eachNode calls visit with every node in a tree, as a value and not a pointer. A parent comes before its children.
func eachNode(tree reflect.Value, visit func(syntax.Node)) {
	switch tree.Kind() {
	case reflect.Pointer, reflect.Interface:
		if !tree.IsNil() && tree.Type() != routineType && tree.Type() != errorType {
			eachNode(tree.Elem(), visit)
		}
	case reflect.Slice:
		for i := range tree.Len() {
			eachNode(tree.Index(i), visit)
		}
	case reflect.Struct:
		if tree.Type() == spanType || !tree.CanInterface() {
			return
		}
		if node, ok := tree.Interface().(syntax.Node); ok {
			visit(node)
		}
		for i := range tree.NumField() {
			eachNode(tree.Field(i), visit)
		}
	}
}

func sameLine(a, b *syntax.Line) bool {
	return a.Number == b.Number &&
		sameTree(reflect.ValueOf(a.Label), reflect.ValueOf(b.Label)) &&
		sameTree(reflect.ValueOf(a.Stmts), reflect.ValueOf(b.Stmts)) &&
		sameTree(reflect.ValueOf(a.Include), reflect.ValueOf(b.Include))
}

// sameTree compares two trees, apart from where their nodes stand in the line.
func sameTree(a, b reflect.Value) bool {
	if !a.IsValid() || !b.IsValid() { // what a nil points to
		return a.IsValid() == b.IsValid()
	}
	if a.Type() != b.Type() {
		return false
	}
	switch a.Type() {
	case spanType:
		return true
	case routineType:
		return a.Equal(b)
	case errorType:
		return a.IsNil() == b.IsNil()
	case nameType:
		return a.FieldByName("Key").Equal(b.FieldByName("Key")) &&
			a.FieldByName("Suffix").Equal(b.FieldByName("Suffix"))
	}

	switch a.Kind() {
	case reflect.Pointer, reflect.Interface:
		return sameTree(a.Elem(), b.Elem())
	case reflect.Slice, reflect.Array:
		return a.Len() == b.Len() && sameParts(a.Len(), a.Index, b.Index)
	case reflect.Struct:
		return sameParts(a.NumField(), a.Field, b.Field)
	}
	return a.Equal(b)
}

func sameParts(count int, a, b func(int) reflect.Value) bool {
	for i := range count {
		if !sameTree(a(i), b(i)) {
			return false
		}
	}
	return true
}
