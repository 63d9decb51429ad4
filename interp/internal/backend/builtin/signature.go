package builtin

// Param is the type of a routine's parameter. The checker converts each argument to it.
type Param uint8

// The parameters that take a value.
const (
	Text    Param = iota // a string
	Integer              // a number that must fit the dialect's usual integer
	Whole                // a number rounded to a 64-bit integer
	Float                // a number in either precision

	OptionalText  // like Text, and "" if it is left out
	OptionalWhole // like Whole, and optional.Omitted if it is left out
	OptionalFloat // like Float, and 0 if it is left out
	FloatOrNaN    // like Float, and NaN if it is left out, since 0 means something

	// These three pass a variable itself. The argument is what Runtime.Expose returned for it.

	Variable
	Array           // like Variable, but a bare name is an array's
	VariableOrValue // like Variable, but any other expression is copied to a variable first

	// These two pass a line.

	Handler    // a line to GOSUB, as an index into the program's handlers
	LineNumber // the number as written, and optional.Omitted if it is left out
)

// IsValue tells whether p takes the value of an expression, and not a variable or a line.
func (p Param) IsValue() bool {
	switch p {
	case Variable, Array, VariableOrValue, Handler, LineNumber:
		return false
	default:
		return true
	}
}

// Result is the type of a routine's result, which the checker turns into one of the dialect's own.
type Result uint8

// The results.
const (
	NoResult      Result = iota
	TextResult           // a string
	IntegerResult        // the dialect's usual integer
	WidestResult         // the dialect's widest integer
	CountResult          // a length or position: it mixes with numbers as the usual integer does, but may be larger
	FloatResult          // the dialect's usual float
	DoubleResult         // a float in double precision
	MathsResult          // a float as precise as the first argument
)
