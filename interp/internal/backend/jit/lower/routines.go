package lower

import (
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/backend/jit/ssa"
)

// routine does those that are too short to go back to Go for. Any other is a step.
func (l *lowerer) routine(in *ir.Instr) {
	if in.Dst == nil {
		l.step(in)
		return
	}
	if result := l.textRoutine(in); result != nil {
		l.assign(in.Dst, result...)
		return
	}

	kind := in.Intrinsic()
	switch {
	case kind == ir.Sign && in.Type.IsInt() && !in.Args[0].Type.IsInt():
		l.assign(in.Dst, l.sign(l.read(in.Args[0])))
	case kind == ir.Random, kind == ir.RandomBy && in.Args[0].Class == ir.Const && in.Args[0].Value.Float > 0:
		l.assign(in.Dst, l.random(typeOf(in.Type)))
	case kind == ir.Sin, kind == ir.Cos, kind == ir.Exp:
		l.assign(in.Dst, l.elementary(kind, l.read(in.Args[0]), typeOf(in.Type)))
	default:
		l.step(in)
	}
}

func (l *lowerer) sign(x *ssa.Value) *ssa.Value {
	l.needFinite(x)
	zero := l.zero(x.Type)
	unlessNegative := l.Choose(l.compare(x, ir.Greater, zero), l.Int(1), l.Int(0))
	return l.Choose(l.compare(x, ir.Less, zero), l.Int(-1), unlessNegative)
}

// random takes the generator one step.
func (l *lowerer) random(t ssa.Type) *ssa.Value {
	const modulus = 1 << 24
	generator := l.layout.Random
	l.guard(l.Load(ssa.Int, at(l.Int(generator.Noted), 0, 4, ssa.Volatile)), ssa.NotEqual, l.Int(0))
	l.commit()

	address := at(l.Int(generator.State), 0, 4, ssa.Volatile)
	scaled := l.Compute(ssa.Mul, l.Load(ssa.Int, address), l.Int(generator.Factor))
	next := l.Compute(ssa.And, l.Plus(scaled, generator.Addend), l.Int(modulus-1))
	l.Store(address, next)
	return l.Compute(ssa.Mul, l.Convert(ssa.IntToFloat, t, next), l.Float(t, 1.0/modulus))
}
