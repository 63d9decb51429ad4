package ir

// Builtin is the declaration of a built-in routine. Package builtin supplies
// it, and builtin.Of gives a back end the rest: the routine's code and traits.
type Builtin interface {
	// String returns the routine's name, for listings.
	String() string
	// AsIntrinsic returns the operation that the routine is, or NoIntrinsic.
	AsIntrinsic() Intrinsic
}

// Intrinsic is a built-in operation that a back end may do itself, in place of
// calling its routine. The routine still defines it, and raises its errors.
type Intrinsic uint8

// The intrinsics, with their arguments. Positions in a string count from 1.
const (
	NoIntrinsic Intrinsic = iota

	Length    // LEN(text)
	Code      // ASC(text)
	Character // CHR$(code)
	Mid       // MID$(text, position, count)
	MidToEnd  // MID$(text, position)
	Left      // LEFT$(text, count)
	Right     // RIGHT$(text, count)
	Find      // INSTR(text, part)
	FindFrom  // INSTR(position, text, part)

	Sign     // SGN(x)
	Random   // RND
	RandomBy // RND(x)
	Sin      // SIN(x)
	Cos      // COS(x)
	Exp      // EXP(x)
	Power    // x ^ y, for floats
)

// Intrinsic returns the built-in operation that in does. It is NoIntrinsic for
// any other routine, and for an instruction that calls none.
func (in *Instr) Intrinsic() Intrinsic {
	if in.Op != Routine {
		return NoIntrinsic
	}
	return in.Routine.AsIntrinsic()
}
