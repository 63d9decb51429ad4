package opt

import (
	"math"
	"slices"

	"basic/interp/internal/backend/ir"
)

// A rounding is a subscript such as X or X + 1, where X is a float.
type rounding struct {
	how  ir.Op   // RoundEven or RoundAway
	step ir.Op   // Add or Sub, if there is a constant
	of   *ir.Var // X
	by   *ir.Var // the constant, or nil
}

// shareSubscripts removes repeated roundings of a float subscript within an expression, such as the second X - 1 in
// A(X - 1, Y) + A(X - 1, Y + 1).
func shareSubscripts(p *ir.Proc) {
	code := p.Code
	kept := code[:0]
	known := map[rounding]*ir.Var{} // the temporary that holds each rounding so far
	for i, in := range code {
		kept = append(kept, in)
		later := code[i+1:]

		// Anything but a plain step in an expression may change a variable, or may be jumped to.
		isComputation := in.Op.IsPure() || in.Op == ir.Load
		if !isComputation || in.Dst.Class != ir.Temp || in.Only.Param != nil {
			clear(known)
			continue
		}
		isRounding := in.Op == ir.RoundAway || in.Op == ir.RoundEven
		if !isRounding || in.Type != ir.Int64 {
			continue
		}

		key := rounding{how: in.Op, of: in.Args[0]}
		length := 1 // how many instructions work the subscript out
		if len(kept) > 1 {
			step := kept[len(kept)-2]
			if isSmallStep(step, key.of) && len(usersOf(key.of, in, later)) == 0 {
				key = rounding{how: in.Op, step: step.Op, of: step.Args[0], by: step.Args[1]}
				length = 2
			}
		}
		if key.of.Class == ir.Temp { // it may hold something else by the next time
			continue
		}
		if known[key] == nil {
			known[key] = in.Dst
			continue
		}

		// This is a repeat. If it serves just one Load, give that the earlier result instead.
		users := usersOf(in.Dst, in, later)
		if len(users) == 1 && users[0].Op == ir.Load {
			load := users[0]
			load.Args = slices.Clone(load.Args)
			load.Args[slices.Index(load.Args, in.Dst)] = known[key]
			kept = kept[:len(kept)-length]
		}
	}
	p.Code = kept
}

// isSmallStep tells whether an instruction makes the temporary result by adding or subtracting a constant
// that is too small to cause an overflow.
func isSmallStep(in *ir.Instr, result *ir.Var) bool {
	const largestStep = 1e9
	isSum := in.Op == ir.Add || in.Op == ir.Sub
	if !isSum || in.Dst != result || result.Class != ir.Temp || in.Only.Param != nil {
		return false
	}
	by := in.Args[1]
	return by.Class == ir.Const && math.Abs(by.Value.Float) < largestStep
}

// usersOf returns the instructions in code that read the value which temp has after a given instruction.
// It looks no further than the end of the line, since no temporary lasts longer.
func usersOf(temp *ir.Var, after *ir.Instr, code []*ir.Instr) (users []*ir.Instr) {
	const farthest = 500
	for i, in := range code {
		if in.Pos.Line != after.Pos.Line {
			break
		}
		if i == farthest { // give up on a huge line, and assume that it has many users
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
