package amd64

import "unsafe"

// Enter runs generated code until that gives a place for the VM, and returns the fuel that is left.
//
//go:noescape
func Enter(code uintptr, state, slots unsafe.Pointer, fuel int64) (place int32, left int64)
