//go:build amd64 || arm64

package jit

import "golang.org/x/sys/unix"

// mapCode returns executable pages that hold some code, or nil.
func mapCode(code []byte) []byte {
	memory, err := unix.Mmap(-1, 0, len(code), unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANON)
	if err != nil {
		return nil
	}
	copy(memory, code)
	if err := unix.Mprotect(memory, unix.PROT_READ|unix.PROT_EXEC); err != nil {
		unmapCode(memory)
		return nil
	}
	flushInstructions(memory)
	return memory
}

func unmapCode(memory []byte) { _ = unix.Munmap(memory) }
