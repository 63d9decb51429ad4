package jit

import (
	"runtime"
	"unsafe"
)

// mostCode bounds the memory that one VM's machine code may take.
const mostCode = 64 << 20

// pages hold machine code. Each region has its own, which are written once and then made executable,
// so no page is ever both.
type pages struct {
	mapped *[][]byte // is apart from this, so that it can be freed once this is garbage
	size   int
	failed bool // the system has refused some
}

func newPages() *pages {
	p := &pages{mapped: new([][]byte)}
	runtime.AddCleanup(p, unmapAll, p.mapped)
	return p
}

// add returns the address of a copy of some code, or 0.
func (p *pages) add(code []byte) uintptr {
	mapped := mapCode(code)
	if mapped == nil {
		p.failed = true
		return 0
	}
	const leastPage = 4096
	*p.mapped = append(*p.mapped, mapped)
	p.size += len(code) + leastPage
	return uintptr(unsafe.Pointer(&mapped[0]))
}

func (p *pages) isFull() bool { return p.failed || p.size > mostCode }

func (p *pages) free() { unmapAll(p.mapped) }

func unmapAll(mapped *[][]byte) {
	for _, memory := range *mapped {
		unmapCode(memory)
	}
	*mapped = nil
}
