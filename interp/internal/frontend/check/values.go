package check

import (
	"math"
	"math/bits"
	"strconv"
	"strings"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
	"basic/interp/internal/machine/numbers"
)

// A value is the result of an expression.
type value struct {
	*ir.Var
	kind dialect.Type
	// If bits is not 0, the value is a Single that is known to be whole, and is held as an integer of that many bits.
	bits  int
	exact float64 // all the digits of a single-precision literal
	test  *test   // in place of Var: a comparison that has not been made yet
}

// singleBits is how many bits of a whole number single precision keeps.
const singleBits = 24

// size returns how many bits, with its sign, an integer can need.
func (v value) size() int {
	switch {
	case v.Class == ir.Const:
		// A negative number needs as many bits as its complement.
		return bits.Len64(uint64(max(v.Value.Int, ^v.Value.Int))) + 1
	case v.bits > 0:
		return v.bits
	}
	return v.Type.Bits()
}

// valueAs emits the code for x, and converts its value to a kind.
func (c *Checker) valueAs(x syntax.Expr, kind dialect.Type) *ir.Var {
	return c.convert(c.expression(x), kind, x)
}

func (c *Checker) needNumber(v value, at syntax.Node) {
	if isText(v.kind) {
		c.fail(at, diag.TypeMismatch, "expected a number, and this is a string")
	}
}

// convert returns v as another kind. It uses v up: it may redirect the instruction that computed v, whose variable
// then holds nothing.
func (c *Checker) convert(v value, to dialect.Type, at syntax.Node) *ir.Var {
	if isText(to) {
		if !isText(v.kind) {
			c.fail(at, diag.TypeMismatch, "expected a string, and this is a number")
		}
		return v.Var
	}
	c.needNumber(v, at)
	outer := c.focus(at)
	defer c.refocus(outer)

	t := irType(to)
	switch {
	case v.kind == to && v.bits == 0:
		return v.Var
	case to == dialect.Boolean:
		return c.materialize(c.truthOf(v)).Var
	case t.IsInt():
		return c.toInteger(v, to)
	case t == ir.Double && v.exact != 0 && c.has(dialect.WidenLiterals):
		// Use the digits as they were written, so that 0.1 does not become 0.100000001490116.
		return c.constant(t, ir.Value{Float: v.exact})
	case t == ir.Double && v.bits > singleBits+1 && c.has(dialect.Promotes):
		// The integer may have more digits than the Single that it stands for, so round it to that first.
		return c.compute(ir.Convert, t, c.compute(ir.Convert, ir.Single, v.Var))
	default:
		return c.compute(ir.Convert, t, v.Var)
	}
}

func (c *Checker) toInteger(v value, to dialect.Type) *ir.Var {
	t := irType(to)
	result := v.Var
	last := c.producer(v.Var)
	switch {
	case !v.Type.IsInt() && c.has(dialect.RoundAway):
		result = c.compute(ir.RoundAway, t, v.Var)
	case !v.Type.IsInt():
		result = c.compute(ir.RoundEven, t, v.Var)
	case v.Type <= t: // a narrower integer needs no conversion
	case v.bits > 0 && last != nil && last.Op.IsPure() && last.Op != ir.Move:
		// It could not have overflowed, so one check of the narrower range does for both.
		result = c.temp(t)
		last.Type = t
		last.Dst = result
	default:
		result = c.compute(ir.Convert, t, v.Var)
	}
	if to == dialect.Unsigned {
		return c.evalRoutine(builtin.Unsigned, t, result)
	}
	return result
}

// float returns a number in whichever precision it has, or as a Double if it is whole.
func (c *Checker) float(v value, at syntax.Node) *ir.Var {
	if v.kind == dialect.Single {
		return c.convert(v, dialect.Single, at)
	}
	return c.convert(v, dialect.Double, at)
}

// focus points what is emitted at a node, and returns the span to go back to.
func (c *Checker) focus(at syntax.Node) (outer diag.Span) {
	outer = c.span
	c.span = at.Where()
	return outer
}

func (c *Checker) refocus(outer diag.Span) { c.span = outer }

// number returns the constant for a numeral. Sign is "-" or empty.
func (c *Checker) number(x *syntax.Number, sign string) value {
	// Most numerals are small integers, which need none of what follows.
	small, err := strconv.ParseInt(sign+x.Text, 10, 16)
	if err == nil && isWhole(c.dialect.Integer) {
		return value{Var: c.integer(small), kind: c.dialect.Integer}
	}

	n := numbers.ReadNumeral(text.String(sign + x.Text))
	kind := c.literalKind(strings.ToUpper(x.Text), n)
	if x.Text[0] == '&' && c.dialect.Integer == dialect.Whole {
		n = wideRadix(strings.ToUpper(x.Text), sign)
	}

	// This instruction is never emitted. It serves to fit the number to its type, as a run would.
	in := &ir.Instr{Type: irType(kind), Lax: c.has(dialect.NoFloatErrors)}
	if isWhole(kind) && !n.IsWhole {
		// A numeral such as 2.5% is rounded.
		inRange := math.Abs(n.Float) < 1<<31
		if !inRange {
			c.fail(x, diag.Overflow, in.Type.RangeHint())
		}
		n.Int = int64(math.RoundToEven(n.Float))
	}
	literal := ir.Value{Float: n.Float}
	if isWhole(kind) {
		literal = ir.Value{Int: n.Int}
	}
	if err := diag.Catch(func() { literal = in.Fit(literal) }); err != nil {
		c.fail(x, err.Kind, err.Hint)
	}

	v := value{Var: c.constant(in.Type, literal), kind: kind}
	if kind == dialect.Single && !strings.HasSuffix(x.Text, "!") {
		v.exact = n.Float
	}
	return v
}

// literalKind returns the kind of a numeral: that of its suffix, or else the narrowest that holds it.
func (c *Checker) literalKind(numeral string, n numbers.Numeral) dialect.Type {
	mantissa, _, _ := strings.Cut(numeral, "E")
	digits := len(strings.TrimLeft(strings.Replace(mantissa, ".", "", 1), "0"))
	isRadix := numeral[0] == '&'
	const singleDigits = 7
	needsDouble := digits > singleDigits || strings.Contains(numeral, "D")
	tooLargeForSingle := math.Abs(n.Float) > math.MaxFloat32

	suffix := c.dialect.Suffixes[numeral[len(numeral)-1]]
	switch {
	case suffix != dialect.NoType:
		return suffix
	case !isWhole(c.dialect.Integer):
		return c.dialect.Integer
	case n.IsWhole && narrowest(n.Int) <= irType(c.dialect.Integer):
		return c.dialect.Integer
	case n.IsWhole && narrowest(n.Int) <= irType(c.dialect.Widest), isRadix:
		return c.dialect.Widest
	case c.has(dialect.WholeDivision) && !strings.ContainsAny(numeral, ".ED"):
		return c.dialect.Widest
	case needsDouble, tooLargeForSingle && !c.has(dialect.LateErrors):
		return dialect.Double
	}
	return c.dialect.Decimal
}

// wideRadix reads &HFFFF where integers have 64 bits, so that it is not negative.
func wideRadix(numeral, sign string) numbers.Numeral {
	spelled := strings.NewReplacer("&H", "0x", "&O", "0", "&", "0").Replace(strings.TrimRight(numeral, "%&"))
	pattern, err := strconv.ParseUint(spelled, 0, 64)
	if sign != "" {
		pattern = -pattern
	}
	// If the digits do not fit, the infinite float makes the caller report an overflow.
	return numbers.Numeral{Int: int64(pattern), IsWhole: err == nil, Float: math.Inf(1)}
}
