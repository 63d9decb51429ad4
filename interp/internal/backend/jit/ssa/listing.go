package ssa

import (
	"fmt"
	"strconv"
	"strings"
)

var opNames = [opCount]string{
	Const: "const", StateBase: "state", SlotsBase: "slots", Phi: "phi",
	Add: "add", Sub: "sub", Mul: "mul", Div: "div", Rem: "rem", MulHigh: "mul_high",
	And: "and", Or: "or", Xor: "xor", ShiftLeft: "shift_left", ShiftRight: "shift_right", Select: "select",
	Neg: "neg", Abs: "abs", Sqrt: "sqrt", Floor: "floor", Trunc: "trunc",
	IntToFloat: "int_to_float", Whole: "whole", Resize: "resize", RoundEven: "round_even", RoundAway: "round_away",
	FloatBits: "float_bits", FromBits: "from_bits", Load: "load", Store: "store",
	CheckedAdd: "checked_add", CheckedSub: "checked_sub", CheckedMul: "checked_mul",
	Guard: "guard", GuardRange: "guard_range", GuardFinite: "guard_finite", Step: "step", Poll: "poll", Spend: "spend",
	Jump: "jump", If: "if", Switch: "switch", Leave: "leave", Chain: "chain",
}

func (op Op) String() string { return opNames[op] }

func (c Cond) String() string { return [...]string{"==", "!=", "<", "!<", "<=", "!<=", "<u", "!<u"}[c] }

func (c Cause) String() string {
	return [CauseCount]string{
		NoCode: "no code", Unsupported: "unsupported", Stepped: "step", Yielded: "yield",
		Checked: "check", Hoisted: "hoisted check", NotWhole: "not whole", HasRemainder: "remainder",
	}[c]
}

// String returns how other operations refer to v.
func (v *Value) String() string {
	switch {
	case v.Op == StateBase, v.Op == SlotsBase:
		return v.Op.String()
	case !v.IsConst():
		return "v" + strconv.Itoa(v.ID)
	case v.Type.IsFloat():
		return strconv.FormatFloat(v.Float(), 'g', -1, 64)
	case v.Bits >= 1<<32: // an address, most likely
		return fmt.Sprintf("%#x", v.Bits)
	}
	return strconv.FormatInt(v.Bits, 10)
}

// Describe returns v's operation as text, given the names of its arguments.
func (v *Value) Describe(args []string) string {
	text := v.Op.String() + [...]string{Single: ".f32", Double: ".f64"}[v.Type]
	switch v.Op {
	case Guard, If, Select:
		args = append([]string{args[0] + " " + v.Cond.String() + " " + args[1]}, args[2:]...)
	case GuardRange:
		args = []string{fmt.Sprintf("%s in %d..%d", args[0], v.Range.Low, v.Range.High)}
	case Load, Store:
		text += "." + strconv.Itoa(int(v.Access.Size))
		address := args[0]
		if !v.Args[1].Is(0) {
			address += fmt.Sprintf("+%s*%d", args[1], v.Access.Scale)
		}
		args = append([]string{fmt.Sprintf("[%s%+d]", address, v.Access.Offset)}, args[2:]...)
	default:
	}
	return strings.TrimSpace(text + " " + strings.Join(args, ", "))
}

// Listing returns the function as text. It must have been ordered.
func (f *Func) Listing() string {
	var text strings.Builder
	for _, b := range f.Order {
		fmt.Fprintf(&text, "b%d:", b.ID)
		if f.Flow.HeadedBy(b.ID) != nil {
			text.WriteString(" ; loop")
		}
		text.WriteString("\n")
		for _, phi := range b.Phis {
			text.WriteString(phi.line())
		}
		for _, v := range b.Values {
			text.WriteString(v.line())
		}
	}
	return text.String()
}

func (v *Value) line() string {
	var args []string
	for _, arg := range v.Args {
		args = append(args, arg.String())
	}
	text := v.Describe(args)
	if v.Type != Void {
		text = v.String() + " = " + text
	}
	if v.Op >= Jump {
		for _, next := range v.Block.Succs {
			text += " b" + strconv.Itoa(next.ID)
		}
	}
	if v.Exit != nil {
		text += " ; exit to " + strconv.Itoa(int(v.Exit.Place))
		for _, save := range v.Exit.Saves {
			text += " " + save.Value.String()
		}
	}
	return "  " + text + "\n"
}
