package amd64

import "unsafe"

// Enter runs generated code until it returns. It gives the number of the exit, and the fuel that is left.
//
//go:noescape
func Enter(code uintptr, state, slots unsafe.Pointer, fuel int64) (exit int32, left int64)
