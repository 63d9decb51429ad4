package check

import (
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/pitfall"
	"basic/interp/internal/frontend/syntax"
)

// A test is comparisons joined by AND, OR and NOT. BASIC works out both sides of
// AND and OR, so every operand is ready before the first branch is made.
type test struct {
	// A single comparison.
	cmp  ir.Comparison
	x, y *ir.Var

	// Or two tests, joined by AND if both is set, and otherwise by OR.
	both        bool
	left, right *test

	// Or the opposite of a test.
	not *test
}

func andTest(left, right *test) *test { return &test{both: true, left: left, right: right} }
func orTest(left, right *test) *test  { return &test{left: left, right: right} }

var comparisons = map[string]ir.Comparison{
	"=":  ir.Equal,
	"<>": ir.NotEqual,
	"<":  ir.Less,
	">=": ir.GreaterOrEqual,
	">":  ir.Greater,
	"<=": ir.LessOrEqual,
}

// truthKind returns the kind of a comparison's result.
func (c *Checker) truthKind() dialect.Type {
	if c.dialect.TypeNames["BOOLEAN"] == dialect.Boolean {
		return dialect.Boolean
	}
	return c.plainInteger()
}

// plainInteger returns the dialect's usual integer, or the widest integer if its usual number is a float.
func (c *Checker) plainInteger() dialect.Type {
	if isWhole(c.dialect.Integer) {
		return c.dialect.Integer
	}
	return dialect.Whole
}

// truth returns the constant for true, which is -1, or for false, which is 0.
func (c *Checker) truth(holds bool) value {
	v := value{Var: c.integer(0), kind: c.truthKind()}
	if holds {
		v.Var = c.integer(-1)
	}
	return v
}

// compare brings two operands to one type, and returns their comparison. Integers of any widths compare as they are.
func (c *Checker) compare(op string, pair operands) value {
	x, y := pair.x.Var, pair.y.Var
	cmp := comparisons[op]
	isEquality := cmp == ir.Equal || cmp == ir.NotEqual
	switch {
	case isText(pair.x.kind) && !isEquality && c.has(dialect.EqualityOnly):
		c.fail(c.span, diag.TypeMismatch, "in this dialect, strings are compared only with = and <>")
	case isText(pair.x.kind):
		x, y = c.convertBoth(pair, dialect.String)
	case !x.Type.IsInt() || !y.Type.IsInt():
		c.needNumber(pair.y, pair.atY)
		x, y = c.convertBoth(pair, c.commonKind(pair))
		if isEquality {
			c.watchEquality(x, y)
		}
	}
	return c.comparison(cmp, x, y)
}

// comparison returns a test, or a constant if both operands are constants.
func (c *Checker) comparison(cmp ir.Comparison, x, y *ir.Var) value {
	if x.Class == ir.Const && y.Class == ir.Const {
		return c.truth(cmp.Holds(x.Type, x.Value, y.Value))
	}
	return value{kind: c.truthKind(), test: &test{cmp: cmp, x: x, y: y}}
}

// truthOf returns v as a condition. Any number but 0 is true.
func (c *Checker) truthOf(v value) value {
	if v.test != nil {
		return v
	}
	return c.comparison(ir.NotEqual, v.Var, c.zero(v.Type))
}

// asTest is like truthOf, but returns a test even for a constant.
func (c *Checker) asTest(v value) *test {
	if v.test != nil {
		return v.test
	}
	return &test{cmp: ir.NotEqual, x: v.Var, y: c.zero(v.Type)}
}

// materialize turns a test into -1 or 0.
func (c *Checker) materialize(v value) value {
	if v.test == nil {
		return v
	}
	result := c.temp(ir.Int16)
	done := c.label()
	c.move(result, c.integer(-1))
	c.branch(v, true, done)
	c.move(result, c.integer(0))
	c.placeLabel(done)
	return value{Var: result, kind: v.kind}
}

// pinValue is pin for a value, which may be a test.
func (c *Checker) pinValue(at checkpoint, v value) value {
	if v.test == nil {
		v.Var = c.pin(at, v.Var)
	} else if c.calls != at.calls {
		c.pinTest(at, v.test)
	}
	return v
}

func (c *Checker) pinTest(at checkpoint, t *test) {
	switch {
	case t.not != nil:
		c.pinTest(at, t.not)
	case t.left != nil:
		c.pinTest(at, t.left)
		c.pinTest(at, t.right)
	default:
		t.x, t.y = c.pin(at, t.x), c.pin(at, t.y)
	}
}

// branchIf goes to a label if the truth of a condition is as wanted.
func (c *Checker) branchIf(cond syntax.Expr, wanted bool, to *ir.Label) {
	c.explainMismatch(pitfall.InCondition(cond, c.pos(c.span).Line.Text))
	v := c.lazyExpression(cond)
	c.needNumber(v, cond)
	c.branch(v, wanted, to)
}

// explainMismatch fails for a pitfall such as a$ = "y" OR "Y", where "expected a number" would not say what to type.
func (c *Checker) explainMismatch(found *pitfall.Finding) {
	if found != nil && found.Mismatch {
		c.fail(found.Span, diag.TypeMismatch, found.Hint)
	}
}

// branch goes to a label if the truth of v is as wanted.
func (c *Checker) branch(v value, wanted bool, to *ir.Label) {
	v = c.truthOf(v)
	if v.test != nil {
		c.branchOn(v.test, wanted, to)
		return
	}
	// It is a constant, so the jump is always made, or never.
	holds := v.Value.Int != 0
	if holds == wanted {
		c.jump(to)
	}
}

func (c *Checker) branchOn(t *test, wanted bool, to *ir.Label) {
	switch {
	case t.not != nil:
		c.branchOn(t.not, !wanted, to)
	case t.left != nil && t.both != wanted:
		// One true side makes an OR true, and one false side makes an AND false.
		c.branchOn(t.left, wanted, to)
		c.branchOn(t.right, wanted, to)
	case t.left != nil:
		// Both sides must be as wanted, so the right is skipped if the left is not.
		decided := c.label()
		c.branchOn(t.left, !wanted, decided)
		c.branchOn(t.right, wanted, to)
		c.placeLabel(decided)
	default:
		cmp := t.cmp
		if !wanted {
			cmp = cmp.Opposite()
		}
		c.emit(&ir.Instr{
			Op:     ir.Branch,
			Type:   t.x.Type,
			Cmp:    cmp,
			Args:   []*ir.Var{t.x, t.y},
			Target: to,
			Lax:    c.has(dialect.NoFloatErrors),
		})
	}
}
