package check

import (
	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

func (c *Checker) expression(x syntax.Expr) value { return c.settle(c.lazily(x)) }

// lazily is expression, except that comparisons are left for a branch to make.
func (c *Checker) lazily(x syntax.Expr) value {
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
		return c.lazily(x.X)
	case *syntax.Ref:
		return c.reference(x)
	case *syntax.Builtin:
		return c.builtin(x)
	case *syntax.Fault:
		for _, call := range x.Calls {
			c.tried(func() { c.expression(call) })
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
	args := c.inOrder(len(ref.Args), func(i int) *ir.Var { return c.as(ref.Args[i], dialect.Whole) })
	s := c.fetch(c.variable(ref.Name, false).place(ref.Name.Span))
	if len(args) == 2 {
		s = c.ask(builtin.Left, ir.String, s, c.compute(ir.Add, ir.Int64, args[1], c.integer(1)))
	}
	return value{Var: c.ask(builtin.Substring, ir.String, s, args[0]), kind: dialect.String}
}

func (c *Checker) unary(x *syntax.Unary) value {
	if literal, ok := x.X.(*syntax.Number); ok && x.Op == "-" && c.d.Integer == dialect.Whole {
		return c.number(literal, "-") // the lowest integer has no positive twin
	}
	v := c.lazily(x.X)
	if x.Op == "NOT" {
		return c.not(v, x.X)
	}
	v = c.settle(v)
	if x.Op == "+" && c.has(dialect.ReadsAsItRuns) {
		return v
	}
	if c.needNumber(v, x.X); x.Op == "+" {
		return v
	}
	negated := c.signed(ir.Neg, v)
	negated.exact = -v.exact
	return negated
}

// signed is Neg or Abs.
func (c *Checker) signed(op ir.Op, v value) value {
	if v.Type.IsInt() && v.Class != ir.Const && (v.bits > 0 || c.has(dialect.Promotes)) && v.size() < 63 {
		return c.wide(op, v.size()+1, v.Var)
	}
	if v.bits > 0 {
		v = value{Var: c.float(v, c.span), kind: dialect.Single}
	}
	kind := c.arithmeticKind(v)
	if c.has(dialect.Promotes) && v.Class == ir.Const && v.Value.Int == -1<<15 {
		return c.wide(op, 17, v.Var)
	}
	return value{Var: c.compute(op, held(kind), v.Var), kind: kind}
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
	logical := x.Op == "AND" || x.Op == "OR"
	left := c.lazily(x.X)
	if !logical {
		left = c.settle(left)
	}
	at := c.here()
	right := c.lazily(x.Y)
	left = c.pinValue(at, left)
	if logical && left.test != nil && right.test != nil {
		return value{kind: left.kind, test: &test{both: x.Op == "AND", left: left.test, right: right.test}}
	}
	pair := operands{c.settle(left), c.settle(right), x.X, x.Y}
	if syntax.IsComparison(x.Op) {
		return c.compare(x.Op, pair)
	}
	_, canConvert := c.d.Words["STR$"]
	if x.Op == "+" && isText(pair.x.kind) != isText(pair.y.kind) && canConvert {
		c.fail(x.Y, diag.TypeMismatch, "+ cannot join a string and a number; in PRINT put ; between them, or else use STR$ or VAL")
	}
	if x.Op == "+" && isText(pair.x.kind) {
		return value{Var: c.compute(ir.Add, ir.String, pair.x.Var, c.convert(pair.y, dialect.String, x.Y)), kind: dialect.String}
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
	atX, atY syntax.Node
}

func (c *Checker) both(pair operands, kind dialect.Type) (x, y *ir.Var) {
	x = c.convert(pair.x, kind, pair.atX)
	return x, c.convert(pair.y, kind, pair.atY)
}

func (c *Checker) arithmeticKind(v value) dialect.Type {
	switch v.kind {
	case dialect.Boolean:
		return c.d.Integer
	case dialect.Unsigned:
		return dialect.Whole
	}
	return v.kind
}

// commonKind returns the kind that arithmetic on two numbers is done in.
func (c *Checker) commonKind(pair operands) dialect.Type {
	x, y := c.arithmeticKind(pair.x), c.arithmeticKind(pair.y)
	lower, higher := min(x, y), max(x, y)
	switch {
	case higher != dialect.Single || lower == dialect.Single || lower <= c.d.Integer:
		return higher
	case pair.x.bits > 0 || pair.y.bits > 0:
		return lower
	}
	return dialect.Double // single precision would lose some of a long integer
}

func (c *Checker) arithmetic(op ir.Op, pair operands) value {
	kind := c.commonKind(pair)
	if pair.x.Type.IsInt() && pair.y.Type.IsInt() && (kind == dialect.Single || c.has(dialect.Promotes)) {
		bits := max(pair.x.size(), pair.y.size()) + 1
		if op == ir.Mul {
			bits = pair.x.size() + pair.y.size()
		}
		if kind = dialect.Single; bits < 64 {
			return c.wide(op, bits, pair.x.Var, pair.y.Var)
		}
	}
	x, y := c.both(pair, kind)
	return value{Var: c.calculate(op, held(kind), x, y), kind: kind}
}

// fractionKind is commonKind for an operation whose result may have a fraction.
func (c *Checker) fractionKind(pair operands) dialect.Type {
	switch kind := c.commonKind(pair); {
	case !isWhole(kind), c.has(dialect.WholeDivision):
		return kind
	case kind == dialect.Short:
		return c.d.Decimal
	}
	return dialect.Double
}

// divide is /. Where the quotient is floored anyway, a dropped remainder is no surprise.
func (c *Checker) divide(pair operands, floored bool) value {
	kind := c.fractionKind(pair)
	x, y := c.both(pair, kind)
	quotient := c.calculate(ir.Div, held(kind), x, y)
	switch {
	// INT(a / b) loses nothing, unless constants show that the quotient is negative. A variable counts as 0 here.
	case !c.watching || !isWhole(kind) || floored && x.Value.Int^y.Value.Int >= 0:
	case quotient.Class != ir.Const:
		c.maker(quotient).Watched = true
	case x.Value.Int%y.Value.Int != 0: // it has been folded, and is done again only to be seen
		c.emit(&ir.Instr{Op: ir.Div, Type: held(kind), Dst: c.temp(held(kind)), Args: []*ir.Var{x, y}, Watched: true})
	}
	return value{Var: quotient, kind: kind}
}

func (c *Checker) power(pair operands) value {
	kind := c.fractionKind(pair)
	if c.has(dialect.SingleMaths) {
		kind = dialect.Single
	}
	x, y := c.both(pair, kind)
	routine := builtin.Power
	switch {
	case y.Class == ir.Const && (y.Value.Int == 2 || y.Value.Float == 2):
		return value{Var: c.calculate(ir.Mul, held(kind), x, x), kind: kind}
	case isWhole(kind):
		routine = builtin.WholePower
		c.watchPower(x, y)
	case c.has(dialect.NoFloatErrors):
		routine = builtin.Pow
	}
	return value{Var: c.tidyPower(c.ask(routine, held(kind), x, y)), kind: kind}
}

// integerKind returns the kind that v is rounded to for MOD, AND and the like.
func (c *Checker) integerKind(v value) dialect.Type {
	if isWhole(v.kind) {
		return c.arithmeticKind(v)
	}
	return c.d.Widest
}

var integerOps = map[string]ir.Op{
	`\`: ir.Div, "MOD": ir.Mod, "AND": ir.And, "OR": ir.Or, "XOR": ir.Xor, "EQV": ir.Xor, "IMP": ir.Or,
}

func (c *Checker) onIntegers(operator string, pair operands) value {
	kind, op := max(c.integerKind(pair.x), c.integerKind(pair.y)), integerOps[operator]
	if !op.IsBitwise() {
		c.watchFraction(pair.x, pair.atX, builtin.NoteRoundedOperand)
		c.watchFraction(pair.y, pair.atY, builtin.NoteRoundedOperand)
	}
	x, y := c.both(pair, kind)
	t := held(kind)
	if operator == "EQV" || operator == "IMP" {
		x = c.compute(ir.Xor, t, x, c.integer(-1))
	}
	if pair.x.kind == dialect.Boolean && pair.y.kind == dialect.Boolean && op.IsBitwise() {
		kind, t = dialect.Boolean, held(dialect.Boolean)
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
	return value{Var: c.compute(ir.Xor, held(kind), c.convert(v, kind, at), c.integer(-1)), kind: kind}
}
