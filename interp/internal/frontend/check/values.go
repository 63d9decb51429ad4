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
	// A Single that is known to be whole is held as an integer of at most so many bits.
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
		return bits.Len64(uint64(max(v.Value.Int, ^v.Value.Int))) + 1
	case v.bits > 0:
		return v.bits
	}
	return v.Type.Bits()
}

// as returns the value of x as a kind.
func (c *Checker) as(x syntax.Expr, kind dialect.Type) *ir.Var {
	return c.convert(c.expression(x), kind, x)
}

func (c *Checker) needNumber(v value, at syntax.Node) {
	if isText(v.kind) {
		c.fail(at, diag.TypeMismatch, "expected a number, and this is a string")
	}
}

// convert uses v up: it may redirect the instruction that computed v, which then holds nothing.
func (c *Checker) convert(v value, to dialect.Type, at syntax.Node) *ir.Var {
	if isText(to) {
		if !isText(v.kind) {
			c.fail(at, diag.TypeMismatch, "expected a string, and this is a number")
		}
		return v.Var
	}
	c.needNumber(v, at)
	defer c.refocus(c.focus(at))
	switch t := held(to); {
	case v.kind == to && v.bits == 0:
		return v.Var
	case to == dialect.Boolean:
		return c.settle(c.truthOf(v)).Var
	case t.IsInt():
		return c.toInteger(v, to)
	case t == ir.Double && v.exact != 0 && c.has(dialect.WidenLiterals):
		return c.constant(t, ir.Value{Float: v.exact})
	case t == ir.Double && v.bits > singleBits+1 && c.has(dialect.Promotes):
		return c.compute(ir.Convert, t, c.compute(ir.Convert, ir.Single, v.Var))
	default:
		return c.compute(ir.Convert, t, v.Var)
	}
}

func (c *Checker) toInteger(v value, to dialect.Type) *ir.Var {
	t, result := held(to), v.Var
	switch last := c.maker(v.Var); {
	case !v.Type.IsInt() && c.has(dialect.RoundAway):
		result = c.compute(ir.RoundAway, t, v.Var)
	case !v.Type.IsInt():
		result = c.compute(ir.RoundEven, t, v.Var)
	case v.Type <= t:
	case v.bits > 0 && last != nil && last.Op.IsPure() && last.Op != ir.Move:
		// It could not have overflowed, so one check of the narrower range does for both.
		result = c.temp(t)
		last.Type, last.Dst = t, result
	default:
		result = c.compute(ir.Convert, t, v.Var)
	}
	if to == dialect.Unsigned {
		return c.ask(builtin.Unsigned, t, result)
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
	outer, c.span = c.span, at.Where()
	return outer
}

func (c *Checker) refocus(outer diag.Span) { c.span = outer }

func (c *Checker) number(x *syntax.Number, sign string) value {
	if usual, err := strconv.ParseInt(sign+x.Text, 10, 16); err == nil && isWhole(c.d.Integer) { // a short cut for most numerals
		return value{Var: c.integer(usual), kind: c.d.Integer}
	}
	n := numbers.ReadNumeral(text.String(sign + x.Text))
	kind := c.literalKind(strings.ToUpper(x.Text), n)
	if x.Text[0] == '&' && c.d.Integer == dialect.Whole {
		n = wideRadix(strings.ToUpper(x.Text), sign)
	}
	in := &ir.Instr{Type: held(kind), Lax: c.has(dialect.NoFloatErrors)}
	if isWhole(kind) && !n.IsWhole {
		if !(math.Abs(n.Float) < 1<<31) {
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

func (c *Checker) literalKind(numeral string, n numbers.Numeral) dialect.Type {
	mantissa, _, _ := strings.Cut(numeral, "E")
	digits := len(strings.TrimLeft(strings.Replace(mantissa, ".", "", 1), "0"))
	isRadix := numeral[0] == '&'
	switch suffix := c.d.Suffixes[numeral[len(numeral)-1]]; {
	case suffix != dialect.NoType:
		return suffix
	case !isWhole(c.d.Integer):
		return c.d.Integer
	case n.IsWhole && narrowest(n.Int) <= held(c.d.Integer):
		return c.d.Integer
	case n.IsWhole && narrowest(n.Int) <= held(c.d.Widest), isRadix:
		return c.d.Widest
	case c.has(dialect.WholeDivision) && !strings.ContainsAny(numeral, ".ED"):
		return c.d.Widest
	case digits > 7, strings.Contains(numeral, "D"), math.Abs(n.Float) > math.MaxFloat32 && !c.has(dialect.LateErrors):
		return dialect.Double
	}
	return c.d.Decimal
}

// wideRadix reads &HFFFF where integers have 64 bits, so that it is not negative.
func wideRadix(numeral, sign string) numbers.Numeral {
	spelled := strings.NewReplacer("&H", "0x", "&O", "0", "&", "0").Replace(strings.TrimRight(numeral, "%&"))
	pattern, err := strconv.ParseUint(spelled, 0, 64)
	if sign != "" {
		pattern = -pattern
	}
	return numbers.Numeral{Int: int64(pattern), IsWhole: err == nil, Float: math.Inf(1)}
}
