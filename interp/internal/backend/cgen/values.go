package cgen

import (
	"slices"
	"strconv"
	"strings"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/backend/ir"
)

func number(n int) string { return strconv.Itoa(n) }

// call spells a call of a C function.
func call(name string, args ...string) string { return name + "(" + strings.Join(args, ", ") + ")" }

// storage names the C variable for v. With the prefix "has_", it names the flag that says whether v has a value.
func (f *function) storage(v *ir.Var, prefix string) string {
	if f.framed && v.Class != ir.Global {
		prefix = "own->" + prefix
	}
	return prefix + f.variable(v)
}

// value returns a C expression that reads v.
func (f *function) value(v *ir.Var) string {
	if v.Class == ir.Const {
		return constant(v)
	}
	f.read[v] = true
	return f.storage(v, "")
}

func (f *function) values(list []*ir.Var) (spelled []string) {
	for _, v := range list {
		spelled = append(spelled, f.value(v))
	}
	return spelled
}

// address returns a pointer to an array or a variable.
func (f *function) address(v *ir.Var) string {
	isPointer := v.Ref || (v.Array != nil && slices.Contains(f.Params, v))
	if isPointer {
		return f.value(v)
	}
	return "&" + f.value(v)
}

// at returns the site of an instruction.
func (f *function) at(in *ir.Instr) string {
	if f.Transparent {
		return "called_at"
	}
	return number(f.site(site{in.Pos, f.statement}))
}

// setResult stores the result of an instruction, which owns it if it is a string.
func (f *function) setResult(in *ir.Instr, result string) {
	if in.Type == ir.String {
		f.add("assign(%s, %s);", f.address(in.Dst), result)
	} else {
		f.add("%s = %s;", f.storage(in.Dst, ""), result)
	}
}

// owned turns a C expression that borrows a value into one that owns it. Only a string that is no literal needs that.
func owned(t ir.Type, borrowed string) string {
	if t == ir.String && !strings.HasPrefix(borrowed, "TEXT(") && borrowed != "EMPTY" {
		return call("retain", borrowed)
	}
	return borrowed
}

// rangeChecks gives the C function that checks a result of each type. Arithmetic on 64 bits does its own checking.
var rangeChecks = map[ir.Type]string{
	ir.Int16:  "fit16",
	ir.Int32:  "fit32",
	ir.Single: "fit_single",
	ir.Double: "fit_double",
}

// fit checks that a result is within the range of in's type.
func (f *function) fit(in *ir.Instr, result string) string {
	allowsInfinity := in.Lax && !in.Type.IsInt()
	if rangeChecks[in.Type] == "" || allowsInfinity {
		return result
	}
	if f.program.Style.SoftFloats && in.Dst != nil && !in.Type.IsInt() {
		return call(strings.Replace(rangeChecks[in.Type], "fit", "soft", 1), result, f.at(in))
	}
	return call(rangeChecks[in.Type], result, f.at(in))
}

// operators gives C's own operator for an operation.
var operators = map[ir.Op]string{
	ir.Add: " + ",
	ir.Sub: " - ",
	ir.Mul: " * ",
	ir.Div: " / ",
	ir.And: " & ",
	ir.Or:  " | ",
	ir.Xor: " ^ ",
}

// checkedOps gives the runtime's function that does an operation on 64-bit integers, and raises its errors.
var checkedOps = map[ir.Op]string{
	ir.Add: "add64",
	ir.Sub: "subtract64",
	ir.Mul: "multiply64",
	ir.Div: "quotient",
	ir.Mod: "modulo",
	ir.Abs: "absolute64",
}

func (f *function) pure(in *ir.Instr) {
	switch {
	case in.Op == ir.Move && in.Dst == in.Args[0]:
	case in.Op == ir.Move:
		f.setResult(in, owned(in.Type, f.value(in.Args[0])))
	case in.Type == ir.String && in.Dst == in.Args[0]:
		f.add("append(%s, %s, %s);", f.address(in.Dst), f.value(in.Args[1]), f.at(in))
	case in.Type == ir.String:
		f.add("here = %s;", f.at(in))
		f.setResult(in, call("join", f.value(in.Args[0]), f.value(in.Args[1]), "false"))
	case in.Type.IsInt():
		f.setResult(in, f.onInts(in))
	default:
		f.setResult(in, f.onFloats(in))
	}
}

// onInts returns the C expression for a pure operation whose result is an integer.
func (f *function) onInts(in *ir.Instr) string {
	args := f.values(in.Args)
	narrow := !slices.ContainsFunc(in.Args, func(v *ir.Var) bool { return v.Type > ir.Int32 })
	switch in.Op {
	case ir.RoundEven:
		return f.fit(in, call("to_whole", args[0], "rint", rangeNames[in.Type], f.at(in)))
	case ir.RoundAway:
		return f.fit(in, call("to_whole", args[0], "round", rangeNames[in.Type], f.at(in)))
	case ir.Neg:
		return f.fit(in, call("subtract64", "0", args[0], f.at(in)))
	case ir.And, ir.Or, ir.Xor:
		return strings.Join(args, operators[in.Op])
	case ir.Add, ir.Sub, ir.Mul:
		if narrow { // which 64 bits have room for
			if in.Args[0].Class == ir.Const {
				// Variables have 64 bits, but C gives a small literal only an int's.
				args[0] = "(int64_t)" + args[0]
			}
			return f.fit(in, strings.Join(args, operators[in.Op]))
		}
	}
	if checkedOps[in.Op] == "" {
		return f.fit(in, args[0])
	}
	return f.fit(in, call(checkedOps[in.Op], append(args, f.at(in))...))
}

// onFloats returns the C expression for a pure operation whose result is a float.
func (f *function) onFloats(in *ir.Instr) string {
	args := f.values(in.Args)
	suffix := ""
	if in.Type == ir.Single {
		suffix = "f"
	}

	switch in.Op {
	case ir.Convert:
		converted := "(" + variableTypes[in.Type] + ")" + args[0]
		if in.Args[0].Type == ir.Double && in.Type == ir.Single { // no other conversion can overflow
			return f.fit(in, converted)
		}
		return converted
	case ir.Neg:
		return "-" + args[0]
	case ir.Abs:
		return call("fabs"+suffix, args[0])
	case ir.Trunc:
		return call("trunc"+suffix, args[0])
	case ir.Floor:
		if in.Type == ir.Single {
			return call("floor_of_single", args[0])
		}
		return call("floor_of", args[0])
	case ir.Sqrt:
		if !in.Lax {
			args[0] = call("radicand", args[0], f.at(in))
		}
		return call("sqrt"+suffix, args[0])
	case ir.Div:
		by := in.Args[1]
		mayBeZero := by.Class != ir.Const || by.Value.Float == 0
		if mayBeZero && !in.Lax {
			if f.program.Style.SoftFloats {
				isSingle := strconv.FormatBool(in.Type == ir.Single)
				byZero := call("go_on", "E_DIVIDE_BY_ZERO", `""`, args[0], isSingle, f.at(in))
				return args[1] + " == 0 ? " + byZero + " : " + f.fit(in, args[0]+" / "+args[1])
			}
			args[1] = "(" + variableTypes[in.Type] + ")" + call("divisor", args[1], f.at(in))
		}
	}
	return f.fit(in, strings.Join(args, operators[in.Op]))
}

func (f *function) routine(in *ir.Instr) {
	args := f.values(in.Args)
	routine := builtin.Of(in)
	if routine.Has(builtin.Prints) {
		if file := in.Args[0]; file.Class == ir.Const && file.Value.Int == builtin.Screen {
			args[0] = "&screen"
		} else {
			args[0] = call("file_printer", args[0])
		}
	}

	result := call("rt_"+routine.Name, args...)
	f.add("here = %s;", f.at(in))
	switch {
	case in.Dst != nil:
		f.setResult(in, f.fit(in, result))
	case routine.Result == builtin.TextResult:
		f.add("release(%s);", result)
	default:
		f.add("%s;", result)
	}
}

// element returns a C expression for an element, which can be read or assigned to.
func (f *function) element(in *ir.Instr, subscripts []*ir.Var) string {
	array := f.address(in.Args[0])
	kind := elementTypes[in.Args[0].Type]
	list := strings.Join(f.values(subscripts), ", ")
	switch len(subscripts) {
	case 1:
		return call("ITEM", kind, array, list, f.at(in))
	case 2:
		return call("CELL", kind, array, list, f.at(in))
	}
	return "*(" + kind + " *)" + call("element", array, number(len(subscripts)), "(int64_t[]){"+list+"}", f.at(in))
}

func (f *function) onArray(in *ir.Instr) {
	array := in.Args[0]
	switch in.Op {
	case ir.Load:
		f.setResult(in, owned(in.Type, f.element(in, in.Args[1:])))
	case ir.Store:
		if place, v := f.element(in, in.Args[2:]), f.value(in.Args[1]); array.Type == ir.String {
			f.add("store_text(&%s, %s);", place, v)
		} else {
			f.add("%s = %s;", place, v)
		}
	case ir.Erase:
		f.add("erase(%s);", f.address(array))
	case ir.Dim, ir.Resize:
		var ranges []string
		for pair := range slices.Chunk(f.values(in.Args[1:]), 2) {
			ranges = append(ranges, "{"+strings.Join(pair, ", ")+"}")
		}
		name := "dimension"
		if in.Op == ir.Resize {
			name = "resize"
		}
		bounds := "(Range[]){" + strings.Join(ranges, ", ") + "}"
		f.add("%s;", call(name, f.address(array), number(len(ranges)), bounds, f.at(in)))
	default:
		end := ".high"
		if in.Op == ir.Lowest {
			end = ".low"
		}
		f.setResult(in, f.fit(in, call("bounds_of", f.address(array), f.value(in.Args[1]), f.at(in))+end))
	}
}
