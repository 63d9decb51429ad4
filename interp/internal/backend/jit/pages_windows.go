//go:build amd64

package jit

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

// mapCode returns executable pages that hold some code, or nil.
func mapCode(code []byte) []byte {
	size := uintptr(len(code))
	address, err := windows.VirtualAlloc(0, size, windows.MEM_COMMIT|windows.MEM_RESERVE, windows.PAGE_READWRITE)
	if err != nil {
		return nil
	}
	// The address is not in Go's heap, so it is safe to make a pointer of it.
	memory := unsafe.Slice((*byte)(unsafe.Add(nil, address)), size)
	copy(memory, code)

	var before uint32
	if err := windows.VirtualProtect(address, size, windows.PAGE_EXECUTE_READ, &before); err != nil {
		unmapCode(memory)
		return nil
	}
	flushInstructions(memory)
	return memory
}

func unmapCode(memory []byte) {
	_ = windows.VirtualFree(uintptr(unsafe.Pointer(&memory[0])), 0, windows.MEM_RELEASE)
}
