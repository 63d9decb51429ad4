package arm64

import "unsafe"

// Enter runs generated code until it returns. It gives the number of the exit, and the fuel that is left.
//
//go:noescape
func Enter(code uintptr, state, slots unsafe.Pointer, fuel int64) (exit int32, left int64)

// FlushInstructions must follow the writing of code. Arm's cache of instructions does not watch its cache of data,
// so without this a processor could run what was at those addresses before.
//
//go:noescape
func FlushInstructions(start unsafe.Pointer, size uintptr)
