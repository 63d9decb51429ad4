package ssa

// Op is an operation.
type Op uint8

// Operations that are in no block.
const (
	Const Op = iota
	StateBase
	SlotsBase
	Phi
)

// Operations that depend on their arguments alone. On integers they wrap round.
const (
	Add Op = Phi + 1 + iota
	Sub
	Mul
	Div     // for integers, the divisor is above zero
	Rem     // likewise
	MulHigh // the upper 64 bits of a signed product
	And
	Or
	Xor
	ShiftLeft  // by a constant
	ShiftRight // by a constant, keeping the sign
	Select     // Args[2] if Cond holds of Args[0] and Args[1], and otherwise Args[3]; it gives an integer

	Neg // these five are for floats
	Abs
	Sqrt
	Floor
	Trunc

	IntToFloat
	Whole     // IntToFloat, where that is known to be exact
	Resize    // a float to the other precision
	RoundEven // a float to an integer; one that is too large gives the lowest or the highest, and nan anything
	RoundAway
	FloatBits // the bits of a double, as an integer
	FromBits  // the reverse

	lastPure = FromBits
)

// Operations on memory, and those that have an Exit.
const (
	Load  Op = lastPure + 1 + iota
	Store    // Args[2]

	CheckedAdd // these three exit if the result does not fit 64 bits
	CheckedSub
	CheckedMul
	Guard       // exits unless Cond holds
	GuardRange  // exits unless Args[0] is within Range
	GuardFinite // exits if Args[0] is an infinity or nan

	Step  // has Go do the instruction at the exit's place, and then goes on
	Poll  // takes one of the fuel; if none is left, it gives Go a turn, and then goes on
	Spend // takes Args[0] of the fuel

	// Terminators.

	Jump
	If     // to Succs[0] if Cond holds, and otherwise to Succs[1]
	Switch // to Succs[Args[0]], which must exist
	Leave  // by the exit
	Chain  // to other machine code, whose address is Args[0]

	opCount
)

// IsPure tells whether op's result depends on its arguments alone.
func (op Op) IsPure() bool { return op >= Add && op <= lastPure }

// IsChecked is true of the arithmetic that exits on overflow.
func (op Op) IsChecked() bool { return op >= CheckedAdd && op <= CheckedMul }

// IsGuard is true of every operation that exits only in a rare case.
func (op Op) IsGuard() bool { return op >= CheckedAdd && op <= GuardFinite }

// Unchecked returns the operation that wraps round where a checked one exits.
func (op Op) Unchecked() Op { return op - CheckedAdd + Add }

// Commutes tells whether op's two arguments can change places.
func (op Op) Commutes() bool {
	switch op {
	case Add, Mul, MulHigh, And, Or, Xor, CheckedAdd, CheckedMul:
		return true
	default:
		return false
	}
}

// Cond is a comparison of two values of one type.
type Cond uint8

// The comparisons. Each is beside its negation. For floats, the first of each pair is false if either is nan.
const (
	Equal Cond = iota
	NotEqual
	Less
	NotLess
	LessOrEqual
	NotLessOrEqual
	Below // for integers, with no sign
	NotBelow
)

// Negated returns the comparison that holds whenever c does not.
func (c Cond) Negated() Cond { return c ^ 1 }

// IsNegation is true of the second of each pair.
func (c Cond) IsNegation() bool { return c&1 != 0 }

// holds compares two constants.
func (c Cond) holds(x, y *Value) bool {
	if c.IsNegation() {
		return !c.Negated().holds(x, y)
	}
	less := x.Bits < y.Bits
	equal := x.Bits == y.Bits
	if x.Type.IsFloat() {
		less = x.Float() < y.Float()
		equal = x.Float() == y.Float()
	}
	switch c {
	case Equal:
		return equal
	case Less:
		return less
	case LessOrEqual:
		return less || equal
	default:
		return uint64(x.Bits) < uint64(y.Bits)
	}
}
