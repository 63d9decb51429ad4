//go:build !(linux && (amd64 || arm64)) && !(windows && amd64)

package jit

import (
	"unsafe"

	"basic/interp/internal/backend/jit/asm"
)

// HasBackEnd tells whether this build has one. It is a constant, so that a build with none can leave the compiler out.
const HasBackEnd = false

// There is no machine code here, so nothing but hostTarget is ever called.

func hostTarget() *asm.Target { return nil }

func enter(uintptr, unsafe.Pointer, unsafe.Pointer, int64) (exit int32, left int64) { return 0, 0 }

func mapCode([]byte) []byte { return nil }

func unmapCode([]byte) {}
