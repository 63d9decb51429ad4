package check

import (
	"math"
	"slices"
	"strings"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
	"basic/interp/internal/machine/optional"
	"basic/interp/internal/machine/style"
)

var oldFormats = map[string]string{"MKS$": "MKSMBF$", "MKD$": "MKDMBF$", "CVS": "CVSMBF", "CVD": "CVDMBF"}

func (c *Checker) builtin(x *syntax.Builtin) value {
	if x.Name == "LBOUND" || x.Name == "UBOUND" {
		return c.bound(x)
	}
	if x.Name == "LEN" && len(x.Args) == 1 && c.has(dialect.Blocks) {
		if ref := c.variableIn(x.Args[0]); ref != nil {
			return c.lengthOf(c.locate(ref))
		}
	}
	if (x.Name == "INT" || x.Name == "FIX") && len(x.Args) == 1 {
		defer func(outer syntax.Expr) { c.floored = outer }(c.floored)
		c.floored = unbracketed(x.Args[0])
	}
	routines := builtin.Forms(x.Name)
	if old := oldFormats[x.Name]; old != "" && c.options.MBF {
		routines = builtin.Forms(old)
	}
	if routines == nil {
		args := c.arguments(x.Args)
		if len(args) != 1 {
			c.failUsage(x)
		}
		c.needNumber(args[0], x.Args[0])
		return c.intrinsic(strings.ToUpper(x.Name), args[0], x.Args[0])
	}
	fitting := slices.DeleteFunc(slices.Clone(routines), func(r *builtin.Routine) bool { return len(r.Params) != len(x.Args) })
	if len(fitting) == 0 {
		if c.has(dialect.ReadsAsItRuns) {
			c.tryArguments(routines, x.Args)
		}
		c.failUsage(x)
	}
	if c.isExacting() {
		c.needPixelsFor(fitting[0])
	}
	args := c.arguments(valuesFor(routines[0], x.Args))
	routine := choose(fitting, args)
	v := c.result(routine, args, c.fitArguments(routine, args, x.Args))
	if x.Name == "SGN" && c.has(dialect.SignKeepsType) && args[0].bits == 0 {
		kind := c.arithmeticKind(args[0])
		return value{Var: c.convert(v, kind, x), kind: kind}
	}
	return v
}

func (c *Checker) failUsage(x *syntax.Builtin) {
	c.fail(x, diag.Syntax, "it is written "+builtin.Usage(x.Name))
}

// arguments works out a list of values. One that was left out has no Var.
func (c *Checker) arguments(list []syntax.Expr) []value {
	values := make([]value, len(list))
	vars := c.inOrder(len(list), func(i int) *ir.Var {
		if list[i] == nil {
			return c.integer(0)
		}
		values[i] = c.expression(list[i])
		return values[i].Var
	})
	for i := range values {
		if list[i] != nil {
			values[i].Var = vars[i]
		}
	}
	return values
}

func (c *Checker) fitArguments(r *builtin.Routine, args []value, nodes []syntax.Expr) []*ir.Var {
	vars := make([]*ir.Var, len(r.Params))
	for i, param := range r.Params {
		switch {
		case param == builtin.Handler, param == builtin.LineNumber:
			vars[i] = c.lineArgument(param, nodes[i])
			continue
		case !param.IsValue():
			vars[i] = c.expose(param, nodes[i])
			continue
		case i >= len(args) || args[i].Var == nil:
			vars[i] = c.omitted(param)
			continue
		}
		vars[i] = c.fitValue(param, args[i], nodes[i])
		if c.isExacting() && !r.Has(builtin.LiftsLimits) {
			c.keepWithinLimits(r, i, vars[i], nodes[i])
		}
	}
	return vars
}

func (c *Checker) fitValue(param builtin.Param, arg value, at syntax.Node) *ir.Var {
	switch param {
	case builtin.Text, builtin.OptionalText:
		return c.convert(arg, dialect.String, at)
	case builtin.Integer:
		return c.convert(arg, min(c.d.Integer, dialect.Whole), at)
	case builtin.Whole, builtin.OptionalWhole:
		return c.convert(arg, dialect.Whole, at)
	}
	return c.float(arg, at)
}

func (c *Checker) omitted(param builtin.Param) *ir.Var {
	switch param {
	case builtin.OptionalWhole:
		return c.integer(optional.Omitted)
	case builtin.OptionalFloat:
		return c.zero(ir.Double)
	case builtin.FloatOrNaN:
		return c.constant(ir.Double, ir.Value{Float: math.NaN()})
	case builtin.OptionalText:
		return c.text("")
	}
	c.fail(c.span, diag.Syntax, "a value is missing")
	return nil
}

func (c *Checker) result(r *builtin.Routine, args []value, vars []*ir.Var) value {
	kind := c.d.Decimal
	switch r.Result {
	case builtin.TextResult:
		kind = dialect.String
	case builtin.IntegerResult:
		kind = c.d.Integer
	case builtin.DoubleResult:
		kind = dialect.Double
	case builtin.MathsResult:
		kind = c.mathsKind(args[0])
	case builtin.CountResult:
		return c.count(c.ask(r, ir.Int32, vars...))
	case builtin.WidestResult:
		if kind = c.d.Widest; kind == dialect.Short {
			return c.count(c.ask(r, ir.Int32, vars...))
		}
	}
	return value{Var: c.ask(r, held(kind), vars...), kind: kind}
}

// count gives a length or position its kind. It mixes with other numbers as a 16-bit integer would, but may be larger.
func (c *Checker) count(v *ir.Var) value {
	if c.d.Integer == dialect.Short {
		return value{Var: v, kind: dialect.Single, bits: 32}
	}
	return value{Var: v, kind: c.d.Integer}
}

func (c *Checker) mathsKind(v value) dialect.Type {
	if kind := c.arithmeticKind(v); c.has(dialect.SingleMaths) || kind == dialect.Single || kind == dialect.Short {
		return c.d.Decimal
	}
	return dialect.Double
}

// intrinsic builds the functions whose result depends on their argument's type.
func (c *Checker) intrinsic(name string, v value, at syntax.Node) value {
	to := func(kind dialect.Type) value { return value{Var: c.convert(v, kind, at), kind: kind} }
	switch name {
	case "ABS":
		return c.signed(ir.Abs, v)
	case "INT", "FLOOR":
		return c.dropFraction(ir.Floor, v)
	case "FIX", "TRUNC":
		return c.dropFraction(ir.Trunc, v)
	case "SQR", "SQRT":
		v = to(c.mathsKind(v))
		v.Var = c.compute(ir.Sqrt, v.Type, v.Var)
		return v
	case "CINT":
		return to(c.d.Integer)
	case "CLNG":
		return to(c.d.Widest)
	case "CSNG":
		return to(c.d.Decimal)
	case "CDBL":
		return to(dialect.Double)
	case "HEX$":
		return c.radix(v, 16, at)
	case "OCT$":
		return c.radix(v, 8, at)
	}
	spelled := c.spell(v, at)
	if c.d.Style.Spacing == style.Padded {
		spelled = c.ask(builtin.SignPlace, ir.String, spelled)
	}
	return value{Var: spelled, kind: dialect.String}
}

func (c *Checker) dropFraction(op ir.Op, v value) value {
	if v.Type.IsInt() {
		return v
	}
	v = value{Var: c.compute(op, v.Type, v.Var), kind: v.kind}
	if c.has(dialect.InferDecimals) {
		return value{Var: c.convert(v, dialect.Whole, c.span), kind: dialect.Whole}
	}
	return v
}

func (c *Checker) radix(v value, base int64, at syntax.Node) value {
	bits := held(c.d.Integer).Bits()
	if isWhole(v.kind) {
		bits = max(bits, held(v.kind).Bits())
	}
	if c.d.Widest != dialect.Whole && v.kind != dialect.Unsigned && v.kind != dialect.Whole {
		v = value{Var: c.convert(v, dialect.Long, at), kind: dialect.Long}
	}
	n := c.convert(v, dialect.Whole, at)
	return value{Var: c.ask(builtin.SpellRadix, ir.String, n, c.integer(base), c.integer(int64(bits))), kind: dialect.String}
}

// numberRoutines print one kind of number, and turn it into a string.
type numberRoutines struct {
	print *builtin.Routine
	spell *builtin.Routine
}

// printable returns the routines that show a number, and their arguments: a float comes with its precision.
func (c *Checker) printable(v value, at syntax.Node) (routines numberRoutines, args []*ir.Var) {
	switch {
	case v.kind == dialect.Boolean:
		return numberRoutines{builtin.PrintTruth, builtin.SpellTruth}, []*ir.Var{v.Var}
	case v.Type.IsInt() && (v.bits == 0 || !c.has(dialect.Promotes)):
		return numberRoutines{builtin.PrintWhole, builtin.SpellWhole}, []*ir.Var{v.Var}
	}
	x := c.float(v, at)
	return numberRoutines{builtin.PrintFloat, builtin.SpellFloat}, []*ir.Var{x, c.flag(x.Type == ir.Double)}
}

func (c *Checker) spell(v value, at syntax.Node) *ir.Var {
	routines, args := c.printable(v, at)
	return c.ask(routines.spell, ir.String, args...)
}

func (c *Checker) lengthOf(p place) value {
	if isText(p.kind) {
		return c.count(c.ask(builtin.Length, ir.Int32, c.load(p).Var))
	}
	if p.sym.constant != nil || c.has(dialect.MustAssign) && p.record == nil {
		c.fail(p, diag.TypeMismatch, "expected a string, and this is a number")
	}
	return c.count(c.integer(c.storedSize(p)))
}

func (c *Checker) bound(x *syntax.Builtin) value {
	if len(x.Args) < 1 || len(x.Args) > 2 {
		c.failUsage(x)
	}
	array, dimension := c.wholeArray(x.Args[0]), c.integer(1)
	if len(x.Args) == 2 {
		dimension = c.as(x.Args[1], dialect.Whole)
	}
	op, t := ir.Highest, max(held(c.d.Integer), ir.Int32)
	if x.Name == "LBOUND" {
		op = ir.Lowest
	}
	return c.count(c.emit(&ir.Instr{Op: op, Type: t, Dst: c.temp(t), Args: []*ir.Var{array.vars[0], dimension}}).Dst)
}

// wholeArray returns the array that x names, as a or a().
func (c *Checker) wholeArray(x syntax.Expr) *symbol {
	ref, ok := x.(*syntax.Ref)
	if !ok || len(ref.Args) > 0 || ref.Field != nil {
		c.fail(x, diag.TypeMismatch, "expected the name of an array")
	}
	if head, path, dotted := strings.Cut(ref.Name.Key, "."); dotted {
		if sym := c.find(syntax.Name{Key: head}, false); sym != nil && sym.record != nil && sym.record.fields[path].rank > 0 {
			f := sym.record.fields[path]
			return &symbol{shape: f.shape, vars: sym.vars[f.first : f.first+len(f.leaves())]}
		}
	}
	if !ref.Parens && c.find(ref.Name, true) == nil {
		c.fail(x, diag.TypeMismatch, "there is no array with this name")
	}
	return c.variable(ref.Name, true)
}
