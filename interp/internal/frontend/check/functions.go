package check

import (
	"math"
	"strings"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
	"basic/interp/internal/machine/optional"
	"basic/interp/internal/machine/style"
)

// oldFormats gives the function that stands in for each of these under Options.MBF.
var oldFormats = map[string]string{"MKS$": "MKSMBF$", "MKD$": "MKDMBF$", "CVS": "CVSMBF", "CVD": "CVDMBF"}

// builtin emits a call of a built-in function.
func (c *Checker) builtin(x *syntax.Builtin) value {
	if x.Name == "LBOUND" || x.Name == "UBOUND" {
		return c.bound(x)
	}
	// LEN of a variable may be its size in bytes.
	if x.Name == "LEN" && len(x.Args) == 1 && c.has(dialect.Blocks) {
		if ref := c.variableIn(x.Args[0]); ref != nil {
			return c.lengthOf(c.locate(ref))
		}
	}
	if (x.Name == "INT" || x.Name == "FIX") && len(x.Args) == 1 {
		outer := c.floored
		c.floored = unbracketed(x.Args[0])
		defer func() { c.floored = outer }()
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
	return c.routineFunction(x, routines)
}

// routineFunction emits a call of whichever of a function's routines suits its arguments.
func (c *Checker) routineFunction(x *syntax.Builtin, routines []*builtin.Routine) value {
	var fitting []*builtin.Routine
	for _, routine := range routines {
		if len(routine.Params) == len(x.Args) {
			fitting = append(fitting, routine)
		}
	}
	if len(fitting) == 0 {
		if c.has(dialect.ReadsAsItRuns) {
			c.tryArguments(routines, x.Args)
		}
		c.failUsage(x)
	}
	if c.isStrict() {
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
			return c.integer(0) // a placeholder, which is dropped below
		}
		values[i] = c.expression(list[i])
		return values[i].Var
	})
	// inOrder may have replaced a variable with a copy; see pin.
	for i := range values {
		if list[i] != nil {
			values[i].Var = vars[i]
		}
	}
	return values
}

// fitArguments returns a variable of the right type for each of a routine's parameters.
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
		if c.isStrict() && !r.Has(builtin.LiftsLimits) {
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
		return c.convert(arg, c.plainInteger(), at)
	case builtin.Whole, builtin.OptionalWhole:
		return c.convert(arg, dialect.Whole, at)
	}
	return c.float(arg, at)
}

// omitted returns what a routine is given for an argument that was left out.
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

// result emits the call of a function's routine, and gives its result the kind that the dialect has for it.
func (c *Checker) result(r *builtin.Routine, args []value, vars []*ir.Var) value {
	kind := c.dialect.Decimal
	switch r.Result {
	case builtin.TextResult:
		kind = dialect.String
	case builtin.IntegerResult:
		kind = c.dialect.Integer
	case builtin.DoubleResult:
		kind = dialect.Double
	case builtin.MathsResult:
		kind = c.mathsKind(args[0])
	case builtin.CountResult:
		return c.count(c.evalRoutine(r, ir.Int32, vars...))
	case builtin.WidestResult:
		kind = c.dialect.Widest
		if kind == dialect.Short {
			return c.count(c.evalRoutine(r, ir.Int32, vars...))
		}
	}
	return value{Var: c.evalRoutine(r, irType(kind), vars...), kind: kind}
}

// count gives a length or position its kind. It mixes with other numbers as a 16-bit integer would, but may be larger.
func (c *Checker) count(v *ir.Var) value {
	if c.dialect.Integer == dialect.Short {
		return value{Var: v, kind: dialect.Single, bits: 32}
	}
	return value{Var: v, kind: c.dialect.Integer}
}

// mathsKind returns the precision in which a function such as SIN works on v.
func (c *Checker) mathsKind(v value) dialect.Type {
	kind := c.arithmeticKind(v)
	if c.has(dialect.SingleMaths) || kind == dialect.Single || kind == dialect.Short {
		return c.dialect.Decimal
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
		return to(c.dialect.Integer)
	case "CLNG":
		return to(c.dialect.Widest)
	case "CSNG":
		return to(c.dialect.Decimal)
	case "CDBL":
		return to(dialect.Double)
	case "HEX$":
		return c.radix(v, 16, at)
	case "OCT$":
		return c.radix(v, 8, at)
	}

	// All that is left is STR$.
	spelled := c.spell(v, at)
	if c.dialect.Style.Spacing == style.Padded {
		spelled = c.evalRoutine(builtin.SignPlace, ir.String, spelled)
	}
	return value{Var: spelled, kind: dialect.String}
}

func (c *Checker) dropFraction(op ir.Op, v value) value {
	if v.Type.IsInt() {
		return v
	}
	v = value{Var: c.compute(op, v.Type, v.Var), kind: v.kind}
	if c.has(dialect.InferDecimals) {
		// Inference takes INT(x) for an integer, so it must be one.
		return value{Var: c.convert(v, dialect.Whole, c.span), kind: dialect.Whole}
	}
	return v
}

// radix emits HEX$ or OCT$. The routine is told the width, since it spells a negative number in two's complement.
func (c *Checker) radix(v value, base int64, at syntax.Node) value {
	bits := irType(c.dialect.Integer).Bits()
	if isWhole(v.kind) {
		bits = max(bits, irType(v.kind).Bits())
	}
	if c.dialect.Widest != dialect.Whole && v.kind != dialect.Unsigned && v.kind != dialect.Whole {
		v = value{Var: c.convert(v, dialect.Long, at), kind: dialect.Long}
	}
	n := c.convert(v, dialect.Whole, at)
	digits := c.evalRoutine(builtin.SpellRadix, ir.String, n, c.integer(base), c.integer(int64(bits)))
	return value{Var: digits, kind: dialect.String}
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
	return c.evalRoutine(routines.spell, ir.String, args...)
}

// lengthOf returns LEN of a place: a string's length, or the bytes that anything else takes in a file.
func (c *Checker) lengthOf(p place) value {
	if isText(p.kind) {
		return c.count(c.evalRoutine(builtin.Length, ir.Int32, c.load(p).Var))
	}
	if p.sym.constant != nil || (c.has(dialect.MustAssign) && p.record == nil) {
		c.fail(p, diag.TypeMismatch, "expected a string, and this is a number")
	}
	return c.count(c.integer(c.storedSize(p)))
}

// bound emits LBOUND or UBOUND.
func (c *Checker) bound(x *syntax.Builtin) value {
	if len(x.Args) < 1 || len(x.Args) > 2 {
		c.failUsage(x)
	}
	array := c.wholeArray(x.Args[0])
	dimension := c.integer(1)
	if len(x.Args) == 2 {
		dimension = c.valueAs(x.Args[1], dialect.Whole)
	}

	op := ir.Highest
	if x.Name == "LBOUND" {
		op = ir.Lowest
	}
	t := max(irType(c.dialect.Integer), ir.Int32)
	in := &ir.Instr{Op: op, Type: t, Dst: c.temp(t), Args: []*ir.Var{array.vars[0], dimension}}
	return c.count(c.emit(in).Dst)
}

// wholeArray returns the array that x names, as a or a().
func (c *Checker) wholeArray(x syntax.Expr) *symbol {
	ref, ok := x.(*syntax.Ref)
	if !ok || len(ref.Args) > 0 || ref.Field != nil {
		c.fail(x, diag.TypeMismatch, "expected the name of an array")
	}
	// A name with a point in it may be an array field of a record.
	if head, path, dotted := strings.Cut(ref.Name.Key, "."); dotted {
		sym := c.find(syntax.Name{Key: head}, false)
		if sym != nil && sym.record != nil && sym.record.fields[path].rank > 0 {
			f := sym.record.fields[path]
			return &symbol{shape: f.shape, vars: sym.vars[f.first : f.first+len(f.leaves())]}
		}
	}
	if !ref.Parens && c.find(ref.Name, true) == nil {
		c.fail(x, diag.TypeMismatch, "there is no array with this name")
	}
	return c.variable(ref.Name, true)
}
