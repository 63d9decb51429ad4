package vm

import (
	"unsafe"

	"golang.org/x/sys/cpu"
	"golang.org/x/sys/unix"

	"basic/interp/internal/backend/native"
	"basic/interp/internal/backend/native/amd64"
)

func hasBackEnd() bool { return cpu.X86.HasSSE41 }

func generate(unit *native.Unit) (code []byte, entries map[int32]int) {
	return amd64.Generate(native.NewPlan(unit, amd64.Spare(unit)), cpu.X86.HasAVX)
}

func (m *Machine) enterCode(code uintptr) {
	var place int32
	place, m.fuel = amd64.Enter(code, unsafe.Pointer(m), m.numbers.base, m.fuel)
	m.pc = place / instrSize
}

// mapCode returns pages that hold some code, or nil. They are never writable and executable at once.
func mapCode(code []byte) []byte {
	pages, err := unix.Mmap(-1, 0, len(code), unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANON)
	if err != nil {
		return nil
	}
	copy(pages, code)
	if err := unix.Mprotect(pages, unix.PROT_READ|unix.PROT_EXEC); err != nil {
		unmapCode(pages)
		return nil
	}
	return pages
}

func unmapCode(pages []byte) { _ = unix.Munmap(pages) }
