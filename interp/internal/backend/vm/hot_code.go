package vm

import (
	"encoding/binary"
	"runtime"
	"slices"
	"unsafe"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
)

// Engine is when a machine uses machine code.
type Engine uint8

// The engines.
const (
	WhenHot Engine = iota
	Never
	AtOnce
)

// A piece is some words of one procedure, which are compiled together.
type piece struct {
	start, end int32
	heat       int64 // about how many jumps the VM has made to it
	compiles   int
	guards     int // that its code has to test as it runs
}

const (
	longestPiece = 1500 // words, unless a line is longer
	heatPerWord  = 200  // compiling a word takes about as long as so many jumps
	mostCode     = 64 << 20
)

// hotCode is the machine code of one machine.
type hotCode struct {
	tableStart unsafe.Pointer
	table      []byte         // at each word's offset, the address of the code for it or 0
	views      [16][2]uintptr // for the code's own use

	Engine   Engine
	usesCode bool // for now
	pieces   []piece
	pages    *pages // nil while there is no code
	fixed    map[*ir.Var]bool
	resized  map[*ir.Var]bool // arrays that have changed after code had counted on them
	finite   bool             // what the code has been told
}

// pages are apart from the machine, so that they can be freed once that is garbage.
type pages struct {
	all  [][]byte
	size int
}

func (p *pages) free() {
	for _, mapped := range p.all {
		unmapCode(mapped)
	}
	p.all = nil
}

// Release frees the machine code. More is made if the machine runs again.
func (m *Machine) Release() {
	if m.pages != nil {
		m.pages.free()
		for i := range m.sites {
			m.sites[i].tried = false
		}
	}
	m.pages = nil
	m.table = nil
	m.fixed = nil
	for i := range m.pieces {
		m.pieces[i].heat = 0
		m.pieces[i].compiles = 0
	}
}

// invalidate is called before an array is changed other than in its elements.
func (m *Machine) invalidate(a *array) {
	if m.fixed[a.of] {
		if m.resized == nil {
			m.resized = map[*ir.Var]bool{}
		}
		m.resized[a.of] = true
		m.Release()
	} else if m.Engine == AtOnce && a.bounds == nil && a.of != nil && a.of.Class == ir.Global && !m.resized[a.of] {
		m.Release() // so that this engine too makes the code that counts on the array
	}
}

// cutPieces divides the words that have just been compiled. A long procedure is cut between lines.
func (c *compiler) cutPieces(f *frame) {
	start := f.entry
	for pc := start + 1; pc < c.here(); pc++ {
		this := &c.sites[pc]
		previous := &c.sites[pc-1]
		startsLine := this.Pos.Line != previous.Pos.Line && this.Instr != previous.Instr
		if pc-start >= longestPiece && startsLine {
			c.pieces = append(c.pieces, piece{start: start, end: pc})
			start = pc
		}
	}
	c.pieces = append(c.pieces, piece{start: start, end: c.here()})
}

// prepare is called as a run starts or goes on.
func (m *Machine) prepare() {
	m.usesCode = m.mayRunCode()
	if m.finite && m.program.RawFloats {
		m.Release()
	}
	if m.pages != nil {
		m.growTable()
	}
	for i := 0; i < len(m.pieces) && m.Engine == AtOnce && m.usesCode; i++ {
		m.warm(&m.pieces[i], 0)
	}
}

func (m *Machine) growTable() {
	m.table = append(m.table, make([]byte, (len(m.code)+1)*int(instrSize)-len(m.table))...)
	m.tableStart = unsafe.Pointer(&m.table[0])
}

func (m *Machine) entryAt(pc int32) uintptr {
	return uintptr(binary.LittleEndian.Uint64(m.table[pc*instrSize:]))
}

// mayRunCode is false while hooks may be set on words that the code knows nothing of.
func (m *Machine) mayRunCode() bool {
	return m.Engine != Never && m.throttled == 0 && !m.armed.watches() && hasBackEnd()
}

// warmHere counts some jumps to the current word.
func (m *Machine) warmHere(jumps int64) {
	i, _ := slices.BinarySearchFunc(m.pieces, m.pc, func(p piece, pc int32) int { return int(p.end - 1 - pc) })
	m.warm(&m.pieces[i], jumps)
}

// warm compiles a piece once it has run for as long as that takes, and again if that would make better code.
// Each time it waits eight times as long, since machine code jumps sooner, and a piece may have hundreds of guards.
func (m *Machine) warm(p *piece, jumps int64) {
	needed := heatPerWord * int64(p.end-p.start) << (3 * p.compiles)
	if m.Engine == AtOnce && p.compiles < 2 {
		needed = 0
	}
	p.heat += jumps
	if p.heat < needed {
		return
	}
	p.heat = 0
	if guards := m.guardsIn(p); p.compiles == 0 || guards < p.guards {
		p.guards = guards
		p.compiles = p.compiles + 1
		m.compilePiece(p)
	}
}

// guardsIn counts the words that have a hook, or use a global array that has yet to be made. Most soon have neither.
func (m *Machine) guardsIn(p *piece) (count int) {
	for pc := p.start; pc < p.end; pc++ {
		s := &m.sites[pc]
		usesElement := (s.Op == ir.Load || s.Op == ir.Store) && s.Args[0].Class == ir.Global && !m.resized[s.Args[0]]
		if s.hook != nil || usesElement && m.arrayOf(s.Args[0]).bounds == nil {
			count++
		}
	}
	return count
}

func (m *Machine) compilePiece(p *piece) {
	for pc := p.start; pc < p.end; pc++ {
		m.sites[pc].tried = true
	}
	if p.end-p.start > 4*longestPiece || m.pages != nil && m.pages.size > mostCode {
		return
	}
	if m.pages == nil {
		m.pages = new(pages)
		m.fixed = map[*ir.Var]bool{}
		m.finite = !m.program.RawFloats
		runtime.AddCleanup(m, (*pages).free, m.pages)
		m.growTable()
	}

	var code []byte
	var entries map[int32]int
	if fault := diag.Catch(func() { code, entries = generate(m.unitOf(p)) }); fault != nil {
		if m.Engine == AtOnce {
			panic(fault)
		}
		return // the VM can still run it
	}

	mapped := mapCode(code)
	if mapped == nil {
		m.Engine = Never
		m.usesCode = false
		return
	}

	m.pages.all = append(m.pages.all, mapped)
	m.pages.size = m.pages.size + len(mapped)
	for place, offset := range entries {
		binary.LittleEndian.PutUint64(m.table[place:], uint64(uintptr(unsafe.Pointer(&mapped[offset]))))
	}
}

// advance is execute, with machine code wherever there is some. The VM then goes only as far as its next jump.
func (m *Machine) advance(op opcode) opcode {
	for {
		if code := m.entryAt(m.pc); code != 0 && m.sites[m.pc].hook == nil {
			if m.fuel < 0 {
				return opYield
			}
			m.enterCode(code)
			if m.fuel < 0 {
				return opYield
			}
			op = m.code[m.pc].op
			if op == opSlow {
				if f := m.sites[m.pc].mathsCall; f == nil || !m.callMaths(f) {
					return op
				}
				op = m.code[m.pc].op
				continue
			}
		}
		if !m.sites[m.pc].tried {
			m.warmHere(4)
			if m.sites[m.pc].tried { // each return to here costs about so many jumps
				continue
			}
		}
		fuel := m.fuel
		m.fuel = 0
		op = m.execute(op)
		m.fuel += fuel
		if op != opYield || m.fuel < 0 {
			return op
		}
		op = m.code[m.pc].op
	}
}
