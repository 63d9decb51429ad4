// Package arm64 picks and encodes the instructions of 64-bit Arm. It needs nothing beyond Armv8.0.
package arm64

import (
	"encoding/binary"
	"strconv"

	"basic/interp/internal/backend/jit/asm"
	"basic/interp/internal/backend/jit/ssa"
)

// R18 is the system's, and R27 to R30 are Go's. Enter sets state, slots and fuel.
const (
	exitNumber asm.Register = 0
	state      asm.Register = 19
	slots      asm.Register = 20
	fuel       asm.Register = 21
	zero       asm.Register = 31

	// The assembler keeps these for itself.
	first, second, third    asm.Register = 15, 16, 17
	firstFloat, secondFloat              = asm.FirstFloat, asm.FirstFloat + 1
)

// NewTarget describes the processor.
func NewTarget() *asm.Target {
	t := &asm.Target{
		Ints:         []asm.Register{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 22, 23, 24, 25, 26},
		State:        state,
		Slots:        slots,
		Name:         name,
		NewAssembler: func() asm.Assembler { return &assembler{literals: map[int64]asm.Label{}} },
	}
	for r := secondFloat + 1; r < asm.RegisterCount; r++ {
		t.Floats = append(t.Floats, r)
	}
	return t
}

func name(r asm.Register) string {
	if r.IsFloat() {
		return "v" + strconv.Itoa(int(r-asm.FirstFloat))
	}
	return "x" + strconv.Itoa(int(r))
}

// An instruction is 32 bits. The constants of this type have zero in the fields for operands.
type instruction uint32

const instructionSize = 4

type assembler struct {
	code []instruction

	labels     []int // the index of each in code
	references []reference

	// These follow the code.
	literals     map[int64]asm.Label
	literalOrder []int64
}

// A reference is an instruction that has a field for the distance to a label, counted in instructions.
type reference struct {
	at           int
	to           asm.Label
	shift, width uint
}

// Nearly every instruction has its registers in the same fields.
func rd(r asm.Register) instruction { return instruction(r & 31) }
func rn(r asm.Register) instruction { return instruction(r&31) << 5 }
func ra(r asm.Register) instruction { return instruction(r&31) << 10 }
func rm(r asm.Register) instruction { return instruction(r&31) << 16 }

func (a *assembler) emit(in instruction) { a.code = append(a.code, in) }

func (a *assembler) emit3(op instruction, to, x, y asm.Register) { a.emit(op | rd(to) | rn(x) | rm(y)) }

// emitNear takes a conditional branch or the load of a literal, which reach a megabyte each way.
func (a *assembler) emitNear(in instruction, to asm.Label) {
	a.references = append(a.references, reference{at: len(a.code), to: to, shift: 5, width: 19})
	a.emit(in)
}

func (a *assembler) NewLabel() asm.Label {
	a.labels = append(a.labels, -1)
	return asm.Label(len(a.labels) - 1)
}

func (a *assembler) Bind(l asm.Label) { a.labels[l] = len(a.code) }

func (a *assembler) Here() int { return len(a.code) * instructionSize }

func (a *assembler) align(size int) {
	const nop instruction = 0xd503201f
	for a.Here()%size != 0 {
		a.emit(nop)
	}
}

func (a *assembler) AlignLoop() { a.align(16) }

func (a *assembler) literal(bits int64) asm.Label {
	l, known := a.literals[bits]
	if !known {
		l = a.NewLabel()
		a.literals[bits] = l
		a.literalOrder = append(a.literalOrder, bits)
	}
	return l
}

func (a *assembler) Finish() []byte {
	a.align(8)
	for _, bits := range a.literalOrder {
		a.Bind(a.literals[bits])
		a.emit(instruction(bits))
		a.emit(instruction(bits >> 32))
	}
	for _, r := range a.references {
		if a.labels[r.to] < 0 {
			panic("arm64: a label was never bound")
		}
		distance := a.labels[r.to] - r.at
		reach := 1 << (r.width - 1)
		if distance < -reach || distance >= reach {
			return nil
		}
		a.code[r.at] |= instruction(distance) & (1<<r.width - 1) << r.shift
	}

	bytes := make([]byte, 0, a.Here())
	for _, in := range a.code {
		bytes = binary.LittleEndian.AppendUint32(bytes, uint32(in))
	}
	return bytes
}

// registerOf returns a register that holds an operand, which is spare if the operand is in none.
// Zero is in the zero register, which an instruction with a constant, or an address, would take for the stack pointer.
func (a *assembler) registerOf(x asm.Operand, spare asm.Register) asm.Register {
	if x.Type == ssa.Int && x.Kind == asm.Constant && x.Bits == 0 {
		return zero
	}
	return a.trueRegisterOf(x, spare)
}

// trueRegisterOf never returns the zero register.
func (a *assembler) trueRegisterOf(x asm.Operand, spare asm.Register) asm.Register {
	if x.Kind == asm.InRegister {
		return x.Register
	}
	a.Move(asm.Reg(spare, x.Type), x)
	return spare
}

// precision is the field that makes an instruction for singles one for doubles.
func precision(t ssa.Type) instruction {
	if t == ssa.Double {
		return 1 << 22
	}
	return 0
}
