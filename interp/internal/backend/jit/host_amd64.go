//go:build linux || windows

package jit

import (
	"sync"
	"unsafe"

	"golang.org/x/sys/cpu"

	"basic/interp/internal/backend/jit/amd64"
	"basic/interp/internal/backend/jit/asm"
)

// HasBackEnd tells whether this build has one. It is a constant, so that a build with none can leave the compiler out.
const HasBackEnd = true

var hostTarget = sync.OnceValue(func() *asm.Target {
	if !cpu.X86.HasSSE41 {
		return nil
	}
	return amd64.NewTarget(cpu.X86.HasAVX)
})

func enter(code uintptr, state, slots unsafe.Pointer, fuel int64) (exit int32, left int64) {
	return amd64.Enter(code, state, slots, fuel)
}

// flushInstructions has nothing to do, since x86 keeps its caches in step.
func flushInstructions([]byte) {}
