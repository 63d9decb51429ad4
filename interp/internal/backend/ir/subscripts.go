package ir

import (
	"math"
	"slices"
)

// A rounding is a subscript such as X or X + 1, where X is a float.
type rounding struct {
	how, step Op
	of, by    *Var
}

// ShareSubscripts works out each such subscript once in an expression, as in A(X - 1, Y) + A(X - 1, Y + 1).
func ShareSubscripts(code []*Instr) []*Instr {
	kept, known := code[:0], map[rounding]*Var{}
	for i, in := range code {
		kept = append(kept, in)
		if !in.Op.IsPure() && in.Op != Load || in.Dst.Class != Temp || in.Only.Param != nil {
			clear(known)
			continue
		}
		if in.Op != RoundAway && in.Op != RoundEven || in.Type != Int64 {
			continue
		}
		key, length := rounding{how: in.Op, of: in.Args[0]}, 1
		if len(kept) > 1 && isSmallStep(kept[len(kept)-2], key.of) && len(usersOf(key.of, in, code[i+1:])) == 0 {
			step := kept[len(kept)-2]
			key, length = rounding{in.Op, step.Op, step.Args[0], step.Args[1]}, 2
		}
		if key.of.Class == Temp {
			continue
		}
		if known[key] == nil {
			known[key] = in.Dst
		} else if users := usersOf(in.Dst, in, code[i+1:]); len(users) == 1 && users[0].Op == Load {
			users[0].Args = slices.Clone(users[0].Args)
			users[0].Args[slices.Index(users[0].Args, in.Dst)] = known[key]
			kept = kept[:len(kept)-length]
		}
	}
	return kept
}

// isSmallStep is true of a sum that cannot overflow.
func isSmallStep(in *Instr, result *Var) bool {
	return (in.Op == Add || in.Op == Sub) && in.Dst == result && result.Class == Temp && in.Only.Param == nil &&
		in.Args[1].Class == Const && math.Abs(in.Args[1].Value.Float) < 1e9
}

// usersOf relies on a temporary's lasting no longer than its line.
func usersOf(temp *Var, after *Instr, code []*Instr) (users []*Instr) {
	const farthest = 500
	for i, in := range code {
		if in.Pos.Line != after.Pos.Line {
			break
		} else if i == farthest { // any of the rest may be one
			return code[:farthest]
		}
		for _, arg := range in.Args {
			if arg == temp {
				users = append(users, in)
			}
		}
		if in.Dst == temp {
			break
		}
	}
	return users
}
