//go:build linux

package jit

import (
	"sync"
	"unsafe"

	"basic/interp/internal/backend/jit/arm64"
)

// HasBackEnd tells whether this build has one. It is a constant, so that a build with none can leave the compiler out.
const HasBackEnd = true

var hostTarget = sync.OnceValue(arm64.NewTarget)

func enter(code uintptr, state, slots unsafe.Pointer, fuel int64) (exit int32, left int64) {
	return arm64.Enter(code, state, slots, fuel)
}

func flushInstructions(code []byte) {
	arm64.FlushInstructions(unsafe.Pointer(&code[0]), uintptr(len(code)))
}
