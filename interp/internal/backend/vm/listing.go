package vm

import (
	"cmp"
	"fmt"
	"strings"

	"basic/interp/internal/backend/ir"
)

// Listing returns the bytecode as text. Each word has its number, its opcode, its four fields and the IR behind it.
// A star marks a word that has a hook.
func (m *Machine) Listing() string {
	var text strings.Builder
	describe := ir.NewDescriber()
	for pc := int32(1); pc < int32(len(m.code)); pc++ {
		word, s := m.code[pc], &m.sites[pc]
		if s.frame.entry == pc {
			fmt.Fprintf(&text, "%s:\n", cmp.Or(s.frame.Name, "main"))
		}
		name := word.op.String()
		if s.hook != nil {
			name = "*" + s.hook.op.String()
		}
		row := fmt.Sprintf("%4d  %-20s %5d %5d %5d %6d", pc, name, word.a, word.b, word.c, word.d)
		if isFirstWord := s.Instr != m.sites[pc-1].Instr; isFirstWord {
			row += "  ; " + describe(s.Instr)
		}
		text.WriteString(row + "\n")
	}
	return text.String()
}
