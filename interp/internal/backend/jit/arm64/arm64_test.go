package arm64

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"golang.org/x/arch/arm64/arm64asm"

	"basic/interp/internal/backend/jit/asm"
	"basic/interp/internal/backend/jit/ssa"
)

var update = flag.Bool("update", false, "write testdata/encodings.txt; read it before you commit")

// A listing has what another's decoder makes of each operation.
type listing struct {
	strings.Builder
	t *testing.T
}

// add emits one operation, and binds its label after it.
func (l *listing) add(title string, emit func(a asm.Assembler, to asm.Label)) {
	a := NewTarget().NewAssembler()
	label := a.NewLabel()
	emit(a, label)
	a.Bind(label)
	size := a.Here()

	var decoded []string
	for code := a.Finish()[:size]; len(code) > 0; code = code[instructionSize:] {
		in, err := arm64asm.Decode(code)
		if err != nil {
			l.t.Fatalf("%s: %v", title, err)
		}
		decoded = append(decoded, strings.TrimSpace(arm64asm.GNUSyntax(in)))
	}
	_, _ = fmt.Fprintf(l, "%-28s %s\n", title, strings.Join(decoded, "; "))
}

var x1, x2, x3 = asm.Reg(1, ssa.Int), asm.Reg(2, ssa.Int), asm.Reg(26, ssa.Int)

func float(number asm.Register, t ssa.Type) asm.Operand { return asm.Reg(asm.FirstFloat+number, t) }

func (l *listing) addIntegers() {
	for _, y := range []asm.Operand{x3, asm.Int(7), asm.Int(-70000)} {
		name := NewTarget().Describe(y)
		for op := ssa.Add; op <= ssa.Xor; op++ {
			l.add(op.String()+" "+name, func(a asm.Assembler, _ asm.Label) { a.Binary(op, x1, x2, y) })
		}
		for op := ssa.CheckedAdd; op <= ssa.CheckedMul; op++ {
			l.add(op.String()+" "+name, func(a asm.Assembler, to asm.Label) { a.Checked(op, x1, x2, y, to) })
		}
	}
	for _, op := range []ssa.Op{ssa.ShiftLeft, ssa.ShiftRight} {
		l.add(op.String()+" 3", func(a asm.Assembler, _ asm.Label) { a.Binary(op, x1, x2, asm.Int(3)) })
	}
	for cond := ssa.Equal; cond <= ssa.NotBelow; cond++ {
		l.add("if "+cond.String(), func(a asm.Assembler, to asm.Label) { a.JumpIf(x1, cond, x2, to) })
	}
	for _, bounds := range []ssa.Range{ssa.RangeOfBits(16), ssa.RangeOfBits(32), {High: 9}, {Low: 1, High: 9}} {
		l.add(fmt.Sprint("in ", bounds), func(a asm.Assembler, to asm.Label) { a.JumpIfOutside(x1, bounds, to) })
	}
	l.add("select", func(a asm.Assembler, _ asm.Label) { a.Select(x1, x2, ssa.Less, x3, asm.Int(0), x2) })
}

func (l *listing) addFloats(t, other ssa.Type, name string) {
	to := float(2, t)
	x := float(3, t)
	y := float(31, t)
	for op := ssa.Add; op <= ssa.Div; op++ {
		l.add(op.String()+name, func(a asm.Assembler, _ asm.Label) { a.Binary(op, to, x, y) })
	}
	unary := func(op ssa.Op, to, x asm.Operand) {
		l.add(op.String()+name, func(a asm.Assembler, _ asm.Label) { a.Unary(op, to, x) })
	}
	for op := ssa.Neg; op <= ssa.Trunc; op++ {
		unary(op, to, x)
	}
	for op := ssa.RoundEven; op <= ssa.FloatBits; op++ {
		unary(op, x1, x)
	}
	unary(ssa.IntToFloat, to, x1)
	unary(ssa.Resize, float(2, other), x)
	for cond := ssa.Equal; cond < ssa.Below; cond++ {
		l.add("if"+name+" "+cond.String(), func(a asm.Assembler, to asm.Label) { a.JumpIf(x, cond, y, to) })
	}
	l.add("finite"+name, func(a asm.Assembler, to asm.Label) { a.JumpIfNotFinite(x, to) })
	l.add("move"+name, func(a asm.Assembler, _ asm.Label) {
		a.Move(to, x)
		a.Move(asm.Slot(16, t), x)
		a.Move(to, asm.Slot(16, t))
		a.Move(to, asm.Operand{Kind: asm.Constant, Type: t})
	})
}

func (l *listing) addMemory() {
	for _, size := range []uint8{2, 4, 8} {
		for _, offset := range []int32{0, 16, -8, 1 << 20} {
			at := asm.Address{Base: x2, Index: x3, Access: ssa.Access{Size: size, Scale: size, Offset: offset}}
			l.add(fmt.Sprintf("load.%d %+d", size, offset), func(a asm.Assembler, _ asm.Label) { a.Load(x1, at) })
			l.add(fmt.Sprintf("store.%d %+d", size, offset), func(a asm.Assembler, _ asm.Label) { a.Store(at, x1) })
		}
	}
}

func TestEncodings(t *testing.T) {
	l := &listing{t: t}
	l.addIntegers()
	l.addFloats(ssa.Single, ssa.Double, ".f32")
	l.addFloats(ssa.Double, ssa.Single, ".f64")
	l.addMemory()
	l.add("from_bits", func(a asm.Assembler, _ asm.Label) { a.Unary(ssa.FromBits, float(2, ssa.Double), x1) })
	l.add("a wide constant", func(a asm.Assembler, _ asm.Label) { a.Move(x1, asm.Int(1<<40)) })
	l.add("switch", func(a asm.Assembler, to asm.Label) { a.JumpByIndex(x1, []asm.Label{to, to}) })
	l.add("chain", func(a asm.Assembler, _ asm.Label) { a.JumpToAddress(x1) })
	l.add("poll", func(a asm.Assembler, to asm.Label) { a.Poll(to) })
	l.add("exit", func(a asm.Assembler, _ asm.Label) {
		a.SetExit(5)
		a.Return()
	})

	const path = "testdata/encodings.txt"
	if *update {
		if err := os.WriteFile(path, []byte(l.String()), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	want, _ := os.ReadFile(path)
	if l.String() != string(want) {
		t.Errorf("the listing differs from %s:\n%s", path, l.String())
	}
}

func TestCodeThatIsTooLongIsRefused(t *testing.T) {
	a := NewTarget().NewAssembler()
	far := a.NewLabel()
	a.Poll(far)
	for a.Here() <= 1<<20+instructionSize {
		a.Return()
	}
	a.Bind(far)
	if a.Finish() != nil {
		t.Error("a branch has been cut short")
	}
}
