package lower

import (
	"math"

	"basic/interp/internal/backend/elementary"
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/backend/jit/ssa"
)

// SIN, COS and EXP take the same steps as in package elementary, which explains them, and so give the same bits.
// They are made of plain operations, so one whose argument does not change leaves its loop like any other.

// wholeBias rounds a double to a whole number when it is added, and leaves that number in the low bits.
const wholeBias = 0x1.8p52

func (l *lowerer) elementary(kind ir.Intrinsic, x *ssa.Value, t ssa.Type) *ssa.Value {
	if x.Type == ssa.Single {
		x = l.Convert(ssa.Resize, ssa.Double, x)
	}
	var result *ssa.Value
	switch kind {
	case ir.Exp:
		result = l.exponential(x)
	case ir.Cos:
		const quarterTurn = 32
		result = l.sine(x, quarterTurn)
	default:
		result = l.sine(x, 0)
	}
	if t == ssa.Double {
		return result
	}
	result = l.Convert(ssa.Resize, t, result)
	if kind == ir.Exp && !l.instr().Lax {
		l.unchecked = append(l.unchecked, result)
	}
	return result
}

func (l *lowerer) double(x float64) *ssa.Value { return l.Float(ssa.Double, x) }

func (l *lowerer) plus(x *ssa.Value, terms ...*ssa.Value) *ssa.Value {
	for _, term := range terms {
		x = l.Compute(ssa.Add, x, term)
	}
	return x
}

func (l *lowerer) minus(x *ssa.Value, terms ...*ssa.Value) *ssa.Value {
	for _, term := range terms {
		x = l.Compute(ssa.Sub, x, term)
	}
	return x
}

func (l *lowerer) times(x, y *ssa.Value) *ssa.Value { return l.Compute(ssa.Mul, x, y) }

func (l *lowerer) scaled(x *ssa.Value, by float64) *ssa.Value { return l.times(x, l.double(by)) }

// series sums one in powers of x, whose highest term comes first.
func (l *lowerer) series(x *ssa.Value, terms ...float64) *ssa.Value {
	sum := l.double(terms[0])
	for _, term := range terms[1:] {
		sum = l.plus(l.times(sum, x), l.double(term))
	}
	return sum
}

// countSteps rounds a multiple of x. It returns that as a float, and as the low bits of an integer.
func (l *lowerer) countSteps(x *ssa.Value, largest, perUnit float64) (k, bits *ssa.Value) {
	l.guard(l.Compute(ssa.Abs, x), ssa.Less, l.double(largest))
	biased := l.plus(l.scaled(x, perUnit), l.double(wholeBias))
	return l.minus(biased, l.double(wholeBias)), l.Convert(ssa.FloatBits, ssa.Int, biased)
}

// tableRow returns what reads the doubles in one row of a table. The mask keeps it within the table, whatever the bits.
func (l *lowerer) tableRow(table uintptr, rows, columns int64, bits *ssa.Value) func(column int32) *ssa.Value {
	row := l.Compute(ssa.Mul, l.Compute(ssa.And, bits, l.Int(rows-1)), l.Int(columns))
	return func(column int32) *ssa.Value {
		inFirstRow := at(l.Int(int64(table)), column*wordSize, wordSize, ssa.Tables)
		return l.Load(ssa.Double, indexed(inFirstRow, row, wordSize))
	}
}

// sine adds some steps, of 128 to the turn, to an angle.
func (l *lowerer) sine(x *ssa.Value, steps int64) *ssa.Value {
	const step1, step2, step3 = 0x1.921fb54p-5, 0x1.10b46118p-35, 0x1.313198a2e037p-66
	k, bits := l.countSteps(x, 1e5, 64/math.Pi)
	column := l.tableRow(elementary.SineTable(), 128, 4, l.Plus(bits, steps))
	sine := column(0)
	restOfSine := column(1)
	cosine := column(2)
	restOfCosine := column(3)

	rough := l.minus(x, l.scaled(k, step1))
	next := l.scaled(k, step2)
	most := l.minus(rough, next)
	// Very near a zero of the sine, other than at 0 itself, the VM needs more of pi.
	nearness := l.plus(l.Compute(ssa.Abs, most), l.Compute(ssa.Abs, sine))
	l.guard(l.scaled(l.Compute(ssa.Abs, k), 0x1p-36), ssa.LessOrEqual, nearness)

	rest := l.minus(rough, most, next, l.scaled(k, step3))
	r := l.plus(most, rest)
	short := l.Convert(ssa.Resize, ssa.Double, l.Convert(ssa.Resize, ssa.Single, most))
	lead := l.times(cosine, short)
	z := l.times(r, r)
	sum := l.plus(sine, lead)
	odd := l.times(l.times(r, z), l.series(z, -1./5040, 1./120, -1./6))
	even := l.times(z, l.series(z, 1./40320, -1./720, 1./24, -1./2))
	unshortened := l.times(cosine, l.plus(l.minus(most, short), rest))
	small := l.plus(l.minus(sine, sum), lead, restOfSine, unshortened, l.times(restOfCosine, r))
	tail := l.plus(l.times(l.plus(cosine, restOfCosine), odd), l.times(sine, even))
	return l.plus(sum, l.plus(small, tail))
}

func (l *lowerer) exponential(x *ssa.Value) *ssa.Value {
	const coarseLn2, restOfLn2 = 0x1.62e42feep-1, 0x1.a39ef35793c76p-33
	const stepBits, exponentBias, fractionBits = 6, 1023, 52
	k, bits := l.countSteps(x, 700, 64/math.Ln2)
	column := l.tableRow(elementary.PowerTable(), 64, 2, bits)
	power := column(0)
	restOfPower := column(1)

	r := l.minus(x, l.scaled(k, coarseLn2/64), l.scaled(k, restOfLn2/64))
	z := l.times(r, r)
	higher := l.plus(l.series(r, 1./120, 1./24), l.scaled(z, 1./720))
	series := l.plus(r, l.times(z, l.plus(l.series(r, 1./6, 1./2), l.times(z, higher))))

	exponent := l.Plus(l.Compute(ssa.ShiftRight, bits, l.Int(stepBits)), exponentBias)
	scale := l.Convert(ssa.FromBits, ssa.Double, l.Compute(ssa.ShiftLeft, exponent, l.Int(fractionBits)))
	return l.times(l.plus(power, l.plus(restOfPower, l.times(power, series))), scale)
}
