package amd64

import (
	"strings"
	"testing"

	"golang.org/x/arch/x86/x86asm"

	"basic/interp/internal/backend/jit/asm"
	"basic/interp/internal/backend/jit/ssa"
)

// The tests of package jit run the code. This one has another's decoder read it, where addresses are irregular.
func TestEncodings(t *testing.T) {
	whole := func(r asm.Register) asm.Operand { return asm.Reg(r, ssa.Int) }
	address := func(base, index asm.Operand, size uint8, offset int32) asm.Address {
		return asm.Address{Base: base, Index: index, Access: ssa.Access{Size: size, Scale: size, Offset: offset}}
	}
	for want, emit := range map[string]func(a asm.Assembler){
		"mov rcx, qword ptr [r12]": func(a asm.Assembler) {
			a.Load(whole(rcx), address(whole(r12), asm.Int(0), 8, 0))
		},
		"movsx r8, word ptr [r13+2*r12]": func(a asm.Assembler) {
			a.Load(whole(r8), address(whole(r13), whole(r12), 2, 0))
		},
		"movss dword ptr [rbp+4*rsi-0x200], xmm9": func(a asm.Assembler) {
			a.Store(address(whole(rbp), whole(rsi), 4, -512), asm.Reg(xmm0+9, ssa.Single))
		},
		"mov rax, rsi; sub rax, rcx; mov rcx, rax": func(a asm.Assembler) {
			a.Binary(ssa.Sub, whole(rcx), whole(rsi), whole(rcx))
		},
		"lea r9, ptr [rdi+8*rdi]": func(a asm.Assembler) { a.Binary(ssa.Mul, whole(r9), whole(rdi), asm.Int(9)) },
	} {
		a := NewTarget(false).NewAssembler()
		emit(a)
		size := a.Here()
		var got []string
		for code := a.Finish()[:size]; len(code) > 0; {
			in, err := x86asm.Decode(code, 64)
			if err != nil {
				t.Fatal(err)
			}
			got = append(got, x86asm.IntelSyntax(in, 0, nil))
			code = code[in.Len:]
		}
		if strings.Join(got, "; ") != want {
			t.Errorf("got %q, not %q", got, want)
		}
	}
}
