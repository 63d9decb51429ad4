package check

import (
	"math"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

// expression emits the code for x, and returns its value.
func (c *Checker) expression(x syntax.Expr) value { return c.materialize(c.lazyExpression(x)) }

// lazyExpression is like expression, but leaves a comparison as a test, for a branch to make.
func (c *Checker) lazyExpression(x syntax.Expr) value {
	outer := c.span
	c.span = x.Where()
	v := c.valueOf(x)
	c.span = outer
	return v
}

func (c *Checker) valueOf(x syntax.Expr) value {
	switch x := x.(type) {
	case *syntax.Number:
		return c.number(x, "")
	case *syntax.Text:
		return value{Var: c.text(x.Value), kind: dialect.String}
	case *syntax.Truth:
		return c.truth(x.Value)
	case *syntax.Paren:
		return c.lazyExpression(x.X)
	case *syntax.Ref:
		return c.reference(x)
	case *syntax.Builtin:
		return c.builtin(x)
	case *syntax.Fault:
		// The expression is broken, but a run makes the calls before the fault, and so meets their errors first.
		for _, call := range x.Calls {
			c.emitUnreported(func() { c.expression(call) })
		}
		c.fail(x, x.Err.Kind, x.Err.Hint)
	case *syntax.Unary:
		return c.unary(x)
	case *syntax.Binary:
		return c.binary(x)
	}
	c.refuse(x.(*syntax.Unsupported))
	return value{}
}

func (c *Checker) refuse(x *syntax.Unsupported) {
	c.fail(x, diag.Unsupported, x.Word+" needs "+x.Feature+", which basic does not have")
}

// reference returns the value of a name, which may be a function, a variable or an element.
func (c *Checker) reference(ref *syntax.Ref) value {
	if candidates := c.functionFor(ref); candidates != nil {
		return c.callFunction(candidates, ref)
	}
	if c.isOffered(ref) {
		return c.offered(ref)
	}
	if c.isResult(ref) {
		return c.load(c.body.procedure.result.place(ref.Span))
	}
	if ref.Parens && c.has(dialect.SizedStrings) {
		return c.substring(ref)
	}
	return c.load(c.locate(ref))
}

// substring is A$(from) or A$(from, to), counted from 0.
func (c *Checker) substring(ref *syntax.Ref) value {
	if len(ref.Args) != 1 && len(ref.Args) != 2 {
		c.fail(ref, diag.Syntax, "a substring is written A$(from) or A$(from, to)")
	}
	args := c.inOrder(len(ref.Args), func(i int) *ir.Var { return c.valueAs(ref.Args[i], dialect.Whole) })
	s := c.fetch(c.variable(ref.Name, false).place(ref.Name.Span))
	if len(args) == 2 {
		// The end is inclusive, so keep one more character than its index.
		length := c.compute(ir.Add, ir.Int64, args[1], c.integer(1))
		s = c.evalRoutine(builtin.Left, ir.String, s, length)
	}
	return value{Var: c.evalRoutine(builtin.Substring, ir.String, s, args[0]), kind: dialect.String}
}

func (c *Checker) unary(x *syntax.Unary) value {
	if literal, ok := x.X.(*syntax.Number); ok && x.Op == "-" && c.dialect.Integer == dialect.Whole {
		return c.number(literal, "-") // the lowest integer has no positive twin
	}
	v := c.lazyExpression(x.X)
	if x.Op == "NOT" {
		return c.not(v, x.X)
	}

	v = c.materialize(v)
	if x.Op == "+" && c.has(dialect.ReadsAsItRuns) {
		return v // GW-BASIC skips the sign, so it is allowed even before a string
	}
	c.needNumber(v, x.X)
	if x.Op == "+" {
		return v
	}
	negated := c.signed(ir.Neg, v)
	negated.exact = -v.exact
	return negated
}

// signed emits Neg or Abs. Either may need one more bit than its operand: -32768 has no 16-bit opposite.
func (c *Checker) signed(op ir.Op, v value) value {
	mayWiden := v.bits > 0 || c.has(dialect.Promotes)
	if v.Type.IsInt() && v.Class != ir.Const && mayWiden && v.size()+1 < 64 {
		return c.wide(op, v.size()+1, v.Var)
	}
	if v.bits > 0 {
		v = value{Var: c.float(v, c.span), kind: dialect.Single}
	}
	if c.has(dialect.Promotes) && v.Class == ir.Const && v.Value.Int == math.MinInt16 {
		return c.wide(op, v.size()+1, v.Var)
	}
	kind := c.arithmeticKind(v)
	return value{Var: c.compute(op, irType(kind), v.Var), kind: kind}
}

// wide does arithmetic whose result is a Single, but is sure to be whole and to fit so many bits.
func (c *Checker) wide(op ir.Op, bits int, args ...*ir.Var) value {
	t := ir.Int64
	if bits <= 32 {
		t = ir.Int32
	}
	return value{Var: c.compute(op, t, args...), kind: dialect.Single, bits: bits}
}

func (c *Checker) binary(x *syntax.Binary) value {
	// AND and OR of two tests make a larger test. Any other operator needs numbers.
	logical := x.Op == "AND" || x.Op == "OR"
	left := c.lazyExpression(x.X)
	if !logical {
		left = c.materialize(left)
	}
	at := c.here()
	right := c.lazyExpression(x.Y)
	left = c.pinValue(at, left)
	if logical && left.test != nil && right.test != nil {
		return value{kind: left.kind, test: &test{both: x.Op == "AND", left: left.test, right: right.test}}
	}

	pair := operands{x: c.materialize(left), y: c.materialize(right), atX: x.X, atY: x.Y}
	if syntax.IsComparison(x.Op) {
		return c.compare(x.Op, pair)
	}

	_, canConvert := c.dialect.Words["STR$"]
	if x.Op == "+" && isText(pair.x.kind) != isText(pair.y.kind) && canConvert {
		const hint = "+ cannot join a string and a number; in PRINT put ; between them, or else use STR$ or VAL"
		c.fail(x.Y, diag.TypeMismatch, hint)
	}
	if x.Op == "+" && isText(pair.x.kind) {
		tail := c.convert(pair.y, dialect.String, x.Y)
		return value{Var: c.compute(ir.Add, ir.String, pair.x.Var, tail), kind: dialect.String}
	}

	c.needNumber(pair.x, x.X)
	c.needNumber(pair.y, x.Y)
	switch x.Op {
	case "+":
		return c.arithmetic(ir.Add, pair)
	case "-":
		return c.arithmetic(ir.Sub, pair)
	case "*":
		return c.arithmetic(ir.Mul, pair)
	case "/":
		return c.divide(pair, x == c.floored)
	case "^":
		return c.power(pair)
	}
	return c.onIntegers(x.Op, pair)
}

// operands are the two sides of an operator.
type operands struct {
	x, y     value
	atX, atY syntax.Node // where they are, for errors
}

// convertBoth converts the operands to one kind.
func (c *Checker) convertBoth(pair operands, kind dialect.Type) (x, y *ir.Var) {
	x = c.convert(pair.x, kind, pair.atX)
	return x, c.convert(pair.y, kind, pair.atY)
}

// arithmeticKind returns the kind that v counts as in arithmetic.
func (c *Checker) arithmeticKind(v value) dialect.Type {
	switch v.kind {
	case dialect.Boolean:
		return c.dialect.Integer
	case dialect.Unsigned:
		return dialect.Whole
	}
	return v.kind
}

// commonKind returns the kind that arithmetic on two numbers is done in.
func (c *Checker) commonKind(pair operands) dialect.Type {
	x, y := c.arithmeticKind(pair.x), c.arithmeticKind(pair.y)
	// The numeric kinds are declared from the narrowest to the widest.
	lower, higher := min(x, y), max(x, y)
	switch {
	case higher != dialect.Single || lower == dialect.Single || lower <= c.dialect.Integer:
		return higher
	case pair.x.bits > 0 || pair.y.bits > 0:
		// The Single is known to be whole and is held as an integer, so integer arithmetic will do.
		return lower
	}
	return dialect.Double // single precision would lose some of a long integer
}

// arithmetic emits +, - or *.
func (c *Checker) arithmetic(op ir.Op, pair operands) value {
	kind := c.commonKind(pair)
	bothIntegers := pair.x.Type.IsInt() && pair.y.Type.IsInt()
	if bothIntegers && (kind == dialect.Single || c.has(dialect.Promotes)) {
		// The result is a Single, but integer arithmetic is faster, and is safe as long as it cannot overflow.
		bits := max(pair.x.size(), pair.y.size()) + 1
		if op == ir.Mul {
			bits = pair.x.size() + pair.y.size()
		}
		kind = dialect.Single
		if bits < 64 {
			return c.wide(op, bits, pair.x.Var, pair.y.Var)
		}
	}
	x, y := c.convertBoth(pair, kind)
	return value{Var: c.calculate(op, irType(kind), x, y), kind: kind}
}

// fractionKind is commonKind for an operation whose result may have a fraction.
func (c *Checker) fractionKind(pair operands) dialect.Type {
	kind := c.commonKind(pair)
	switch {
	case !isWhole(kind), c.has(dialect.WholeDivision):
		return kind
	case kind == dialect.Short:
		return c.dialect.Decimal
	}
	return dialect.Double
}

// divide emits /. Floored says that the quotient is the argument of INT or FIX.
func (c *Checker) divide(pair operands, floored bool) value {
	kind := c.fractionKind(pair)
	x, y := c.convertBoth(pair, kind)
	quotient := c.calculate(ir.Div, irType(kind), x, y)
	if c.watching && isWhole(kind) {
		c.watchDivision(quotient, x, y, kind, floored)
	}
	return value{Var: quotient, kind: kind}
}

// watchDivision marks an integer division, so that the run reports it if it drops a remainder.
func (c *Checker) watchDivision(quotient, x, y *ir.Var, kind dialect.Type, floored bool) {
	// INT(a / b) loses nothing, unless constants show that the quotient is negative. A variable counts as 0 here.
	sameSign := (x.Value.Int < 0) == (y.Value.Int < 0)
	if floored && sameSign {
		return
	}
	if quotient.Class != ir.Const {
		c.producer(quotient).Watched = true
		return
	}
	// The division has been folded, so it is emitted only to be reported.
	if x.Value.Int%y.Value.Int != 0 {
		t := irType(kind)
		c.emit(&ir.Instr{Op: ir.Div, Type: t, Dst: c.temp(t), Args: []*ir.Var{x, y}, Watched: true})
	}
}

func (c *Checker) power(pair operands) value {
	kind := c.fractionKind(pair)
	if c.has(dialect.SingleMaths) {
		kind = dialect.Single
	}
	x, y := c.convertBoth(pair, kind)
	routine := builtin.Power
	switch {
	case y.Class == ir.Const && (y.Value.Int == 2 || y.Value.Float == 2):
		// A square is common, and one multiplication is much faster than a call.
		return value{Var: c.calculate(ir.Mul, irType(kind), x, x), kind: kind}
	case isWhole(kind):
		routine = builtin.WholePower
		c.watchPower(x, y)
	case c.has(dialect.NoFloatErrors):
		routine = builtin.Pow
	}
	return value{Var: c.tidyPower(c.evalRoutine(routine, irType(kind), x, y)), kind: kind}
}

// integerKind returns the kind that v is rounded to for MOD, AND and the like.
func (c *Checker) integerKind(v value) dialect.Type {
	if isWhole(v.kind) {
		return c.arithmeticKind(v)
	}
	return c.dialect.Widest
}

// integerOps gives the operation for each operator on integers. EQV and IMP first invert their left operand.
var integerOps = map[string]ir.Op{
	`\`:   ir.Div,
	"MOD": ir.Mod,
	"AND": ir.And,
	"OR":  ir.Or,
	"XOR": ir.Xor,
	"EQV": ir.Xor,
	"IMP": ir.Or,
}

// onIntegers emits an operator that rounds its operands to integers.
func (c *Checker) onIntegers(operator string, pair operands) value {
	kind := max(c.integerKind(pair.x), c.integerKind(pair.y))
	op := integerOps[operator]
	if !op.IsBitwise() {
		c.watchFraction(pair.x, pair.atX, builtin.NoteRoundedOperand)
		c.watchFraction(pair.y, pair.atY, builtin.NoteRoundedOperand)
	}

	x, y := c.convertBoth(pair, kind)
	t := irType(kind)
	if operator == "EQV" || operator == "IMP" {
		x = c.compute(ir.Xor, t, x, c.integer(-1))
	}
	if pair.x.kind == dialect.Boolean && pair.y.kind == dialect.Boolean && op.IsBitwise() {
		kind = dialect.Boolean
		t = irType(kind)
	}
	return value{Var: c.compute(op, t, x, y), kind: kind}
}

func (c *Checker) not(v value, at syntax.Node) value {
	if v.test != nil {
		return value{kind: v.kind, test: &test{not: v.test}}
	}
	kind := c.integerKind(v)
	if v.kind == dialect.Boolean {
		kind = v.kind
	}
	// NOT inverts every bit, as XOR with -1 does.
	operand := c.convert(v, kind, at)
	return value{Var: c.compute(ir.Xor, irType(kind), operand, c.integer(-1)), kind: kind}
}
