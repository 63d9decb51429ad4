// Package amd64 picks and encodes the instructions of x86-64, with SSE 4.1, and AVX where that saves a copy.
package amd64

import (
	"encoding/binary"
	"strconv"

	"basic/interp/internal/backend/jit/asm"
	"basic/interp/internal/backend/jit/ssa"
)

const (
	rax asm.Register = iota
	rcx
	rdx
	rbx
	rsp
	rbp
	rsi
	rdi
	r8
	r9
	r10
	r11
	r12
	r13
	r14
	r15
)

// The assembler keeps rax, rdx and xmm0 for itself. Enter sets these three.
const (
	state = r15
	fuel  = r14
	slots = rbx

	xmm0 = asm.FirstFloat
)

// NewTarget describes the processor.
func NewTarget(hasAVX bool) *asm.Target {
	t := &asm.Target{
		Ints:         []asm.Register{rcx, rsi, rdi, rbp, r8, r9, r10, r11, r12, r13},
		State:        state,
		Slots:        slots,
		Name:         name,
		NewAssembler: func() asm.Assembler { return &assembler{hasAVX: hasAVX, literals: map[int64]asm.Label{}} },
	}
	for r := xmm0 + 1; r < xmm0+16; r++ {
		t.Floats = append(t.Floats, r)
	}
	return t
}

func name(r asm.Register) string {
	switch {
	case r.IsFloat():
		return "xmm" + strconv.Itoa(int(r-xmm0))
	case r >= r8:
		return "r" + strconv.Itoa(int(r))
	}
	return [...]string{"rax", "rcx", "rdx", "rbx", "rsp", "rbp", "rsi", "rdi"}[r]
}

type assembler struct {
	hasAVX bool
	code   []byte

	labels     []int // the offset of each
	references []reference

	// These follow the code.
	literals     map[int64]asm.Label
	literalOrder []int64
	tables       []jumpTable
}

// A reference is four bytes that will hold the distance to a label.
type reference struct {
	at, from int
	to       asm.Label
}

type jumpTable struct {
	start   asm.Label
	targets []asm.Label
}

func (a *assembler) NewLabel() asm.Label {
	a.labels = append(a.labels, -1)
	return asm.Label(len(a.labels) - 1)
}

func (a *assembler) Bind(l asm.Label) { a.labels[l] = len(a.code) }

func (a *assembler) Here() int { return len(a.code) }

// refer appends the distance to a label from the end of those four bytes.
func (a *assembler) refer(to asm.Label) {
	a.references = append(a.references, reference{at: len(a.code), from: len(a.code) + 4, to: to})
	a.int32(0)
}

// nops has an instruction of each length that does nothing.
var nops = [...]string{
	1: "\x90",
	2: "\x66\x90",
	3: "\x0f\x1f\x00",
	4: "\x0f\x1f\x40\x00",
	5: "\x0f\x1f\x44\x00\x00",
	6: "\x66\x0f\x1f\x44\x00\x00",
	7: "\x0f\x1f\x80\x00\x00\x00\x00",
	8: "\x0f\x1f\x84\x00\x00\x00\x00\x00",
}

func (a *assembler) align(size int) {
	for len(a.code)%size != 0 {
		missing := size - len(a.code)%size
		a.code = append(a.code, nops[min(missing, len(nops)-1)]...)
	}
}

func (a *assembler) AlignLoop() { a.align(32) }

// literal returns a place in the code that holds some bits.
func (a *assembler) literal(bits int64) place {
	l, known := a.literals[bits]
	if !known {
		l = a.NewLabel()
		a.literals[bits] = l
		a.literalOrder = append(a.literalOrder, bits)
	}
	return place{kind: atLabel, label: l}
}

func (a *assembler) Finish() []byte {
	// A literal fills 16 aligned bytes, since the bitwise instructions for floats read so many.
	a.align(16)
	for _, bits := range a.literalOrder {
		a.Bind(a.literals[bits])
		a.code = binary.LittleEndian.AppendUint64(a.code, uint64(bits))
		a.code = binary.LittleEndian.AppendUint64(a.code, 0)
	}
	for _, table := range a.tables {
		a.Bind(table.start)
		for _, target := range table.targets {
			a.references = append(a.references, reference{at: len(a.code), from: a.labels[table.start], to: target})
			a.int32(0)
		}
	}
	for _, r := range a.references {
		if a.labels[r.to] < 0 {
			panic("amd64: a label was never bound")
		}
		binary.LittleEndian.PutUint32(a.code[r.at:], uint32(a.labels[r.to]-r.from))
	}
	return a.code
}

// placeOf returns where an instruction can read an operand.
func (a *assembler) placeOf(x asm.Operand) place {
	switch x.Kind {
	case asm.InRegister:
		return direct(x.Register)
	case asm.InSlot:
		return at(slots, x.Offset)
	default:
		return a.literal(x.Bits)
	}
}

// registerOf returns a register that holds an operand, which is spare if the operand is in none.
func (a *assembler) registerOf(x asm.Operand, spare asm.Register) asm.Register {
	if x.Kind == asm.InRegister {
		return x.Register
	}
	a.Move(asm.Reg(spare, x.Type), x)
	return spare
}

func isImmediate(x asm.Operand) bool { return x.Kind == asm.Constant && fits32(x.Bits) }

func precision(t ssa.Type) opcode {
	if t == ssa.Single {
		return single
	}
	return double
}
