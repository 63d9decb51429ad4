package amd64

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/arch/x86/x86asm"
)

func disassemble(t *testing.T, write func(*assembler)) x86asm.Inst {
	t.Helper()
	var a assembler
	write(&a)
	inst, err := x86asm.Decode(a.finish(), 64)
	if err != nil || inst.Len != len(a.code) {
		t.Fatalf("% x is not one instruction: %v", a.code, err)
	}
	return inst
}

func TestEveryAddressIsEncoded(t *testing.T) {
	name := func(r register) x86asm.Reg { return x86asm.RAX + x86asm.Reg(r) }
	for base := rax; base <= r15; base++ {
		for index := none; index <= r15; index++ {
			for _, offset := range []int32{0, -128, 127, 128, -1 << 31} {
				if index == rsp {
					continue
				}
				x, want := at(base, offset), x86asm.Mem{Base: name(base)}
				if index != none {
					x, want.Index, want.Scale = indexed(base, index, 4, offset), name(index), 4
				}
				inst := disassemble(t, func(a *assembler) { a.emit(wide|load, r15-base, x) })
				got, _ := inst.Args[1].(x86asm.Mem)
				if inst.Args[0] != name(r15-base) || got.Base != want.Base || got.Index != want.Index || index != none && got.Scale != 4 || int32(got.Disp) != offset {
					t.Fatalf("%+v came out as %v", x, inst)
				}
			}
		}
	}
}

func TestInstructionsAreEncoded(t *testing.T) {
	for want, write := range map[string]func(*assembler){
		"ADD R13, 0x1":         func(a *assembler) { a.do(wide|add, r13, number(1)) },
		"CMP RCX, 0x12345":     func(a *assembler) { a.do(wide|compare, rcx, number(0x12345)) },
		"IMUL RDX, R9, 0x42":   func(a *assembler) { a.timesConstant(rdx, r9.operand(), 66) },
		"MOV RAX, 0x123456789": func(a *assembler) { a.loadNumber(rax, 0x123456789) },
		"MOVSX R8, SI":         func(a *assembler) { a.emit(load16, r8, rsi.operand()) },
		"SAR RAX, 0x21":        func(a *assembler) { a.shift(signedRight, rax, 33) },
		"IDIV R10":             func(a *assembler) { a.unary(divide, r10.operand()) },
		"MULSD X15, X1":        func(a *assembler) { a.emit(double|multiplyFloat, xmm0+15, xmm1.operand()) },
		"CVTTSS2SI R12, X9":    func(a *assembler) { a.emit(single|truncate, r12, (xmm0 + 9).operand()) },
		"PTEST X9, X1":         func(a *assembler) { a.emit(hasAllBits, xmm0+9, xmm1.operand()) },
		"MOVQ X0, RAX":         func(a *assembler) { a.emit(fromBits, xmm0, rax.operand()) },
		"CMOVA RDX, RAX":       func(a *assembler) { a.emit(wide|moveIf|opcode(above), rdx, rax.operand()) },
		"JMP RDX":              func(a *assembler) { a.jumpTo(rdx.operand()) },
		"JL .-6":               func(a *assembler) { a.jump(less, new(label)) },
	} {
		if got := disassemble(t, write).String(); !strings.EqualFold(got, want) {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestThreeOperandsAreEncoded(t *testing.T) {
	a := assembler{hasAVX: true}
	a.combine(double|subtractFloat, xmm0+9, xmm0+2, indexed(r12, rax, 8, 16))
	a.combine(andFloat, xmm1, xmm0+15, (xmm0 + 3).operand())
	// As GNU objdump reads them: vsubsd xmm9, xmm2, [r12+rax*8+16] and vandps xmm1, xmm15, xmm3.
	if got, want := fmt.Sprintf("% x", a.code), "c4 41 6b 5c 4c c4 10 c4 e1 00 54 cb"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
