package check

import (
	"slices"
	"strings"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

// A procedure is a SUB, a FUNCTION or a DEF FN.
type procedure struct {
	*body
	decl    *syntax.Proc
	line    *syntax.Placed
	letters letters

	signed bool // params and result have been worked out
	params []*symbol
	result *symbol

	hasJumps bool
	late     bool    // it exists only once its DEF has run
	selector *ir.Var // which of the DEFs with this name ran last, counted from 1
}

func (p *procedure) unclosed(d *dialect.Dialect) *diag.Error {
	ending := "END " + p.decl.Word
	if d.Has(dialect.EndsAtReturn) {
		ending = "RETURN"
	}
	pos := diag.Pos{Line: p.line.Origin, Span: p.decl.Span}
	return &diag.Error{Kind: diag.Syntax, Pos: pos, Hint: "this " + p.decl.Word + " has no " + ending}
}

// typedPart returns the part of a function's name that gives its type: FNA is typed as A is.
func typedPart(name syntax.Name, word string) syntax.Name {
	if word == "DEF" && len(name.Key) > len("FN") {
		name.Key = name.Key[len("FN"):]
	}
	return name
}

// resolveSignature works out a procedure's parameters and result, with the default types in force where it stands.
func (c *Checker) resolveSignature(p *procedure) {
	if p.signed {
		return
	}
	line, span, letters := c.line, c.span, c.letters
	p.signed, c.line, c.span, c.letters = true, p.line, p.decl.Span, p.letters
	for _, decl := range p.decl.Params {
		s := shape{kind: c.d.Default}
		_ = c.guarded(func() { s = c.shapeOf(decl) })
		sym := c.newSymbol(decl.Name.Spelling(), s, decl.Array)
		sym.key, sym.dimmed = c.keyFor(decl), true
		if p.scope[sym.key] != nil {
			c.report(c.errorAt(decl, diag.Duplicate, "two parameters have this name"))
		}
		for _, v := range sym.vars {
			v.Class, v.Ref = ir.Local, v.Array == nil && !decl.ByVal
		}
		p.scope[sym.key], p.params, p.Params = sym, append(p.params, sym), append(p.Params, sym.vars...)
	}
	if p.decl.Word != "SUB" {
		p.result = c.newSymbol(p.Name, shape{kind: c.resultKind(p.decl)}, false)
		p.Result = p.result.vars[0]
		p.Result.Class, p.Locals = ir.Local, append(p.Locals, p.Result)
	}
	c.line, c.span, c.letters = line, span, letters
}

func (c *Checker) resultKind(decl *syntax.Proc) dialect.Type {
	kind := c.kindOf(decl.Name, false)
	if part := typedPart(decl.Name, decl.Word); c.suffixOf(part) != 0 {
		kind = c.kindOf(part, false)
	}
	if decl.As != nil {
		_ = c.guarded(func() {
			s := c.namedShape(decl.As)
			if s.record != nil {
				c.fail(decl.As, diag.TypeMismatch, "a FUNCTION returns a number or a string")
			}
			kind = s.kind
		})
	}
	return kind
}

func (c *Checker) emitProcedure(p *procedure) {
	c.body = p.body
	c.resolveSignature(p)
	c.line, c.span, c.letters = p.line, p.decl.Span, p.letters
	if p.decl.Body != nil {
		result := &syntax.Result{Span: p.decl.Body.Where(), Value: p.decl.Body}
		p.steps, p.lastNumber = []step{{p.line, result}}, max(p.line.Number, 0)
	}
	if c.has(dialect.OuterNames) {
		c.declareOwnNames(p)
	}
	c.emitBody(p.body, ir.Leave)
}

// names tells whether name is a way to write p's.
func (c *Checker) names(name syntax.Name, p *procedure) bool {
	switch {
	case name.Key != p.decl.Name.Key:
		return false
	case name.Suffix == p.decl.Name.Suffix, name.Suffix == 0 && p.decl.Word != "DEF":
		return true
	}
	c.resolveSignature(p)
	return p.result != nil && c.kindOf(typedPart(name, p.decl.Word), false) == p.result.kind
}

func (c *Checker) procedures(name syntax.Name) (found []*procedure) {
	for _, p := range c.procs[name.Key] {
		if c.names(name, p) {
			found = append(found, p)
		}
	}
	return found
}

func (c *Checker) procedureNames() (names []string) {
	for _, list := range c.procs {
		for _, p := range list {
			names = append(names, p.Name)
		}
	}
	return names
}

// functionFor returns the definitions that ref calls, or nil if it is a variable.
func (c *Checker) functionFor(ref *syntax.Ref) []*procedure {
	if !ref.IsCall && !c.has(dialect.BareCalls) {
		return nil
	}
	found := c.procedures(ref.Name)
	isVariable := func() bool { return c.find(ref.Name, ref.Parens) != nil }
	switch {
	case found != nil && found[0].decl.Word == "SUB" && ref.IsCall:
		c.fail(ref, diag.TypeMismatch, ref.Name.Spelling()+" is a SUB, so it has no value")
	case found != nil && found[0].decl.Word != "SUB":
		ownName := c.isResult(ref) && (len(found[0].decl.Params) > 0 || c.unit != nil && c.body == c.unit.body)
		if !ownName && (ref.IsCall || c.body.procedure == nil || c.findIn(c.body.scope, ref.Name, ref.Parens) == nil) {
			return found
		}
	case ref.IsCall, c.survey.promised[ref.Name.Key] == "FUNCTION" && !isVariable(),
		strings.HasPrefix(ref.Name.Key, "FN") && (c.has(dialect.LateDefs) || ref.Parens && !isVariable()):
		c.fail(ref.Name, diag.UndefinedFunction, withSuggestion("it has no definition", ref.Name.Spelling(), c.procedureNames()))
	}
	return nil
}

// selectorOf returns the variable that says which of some late definitions is in force.
func (c *Checker) selectorOf(candidates []*procedure) *ir.Var {
	if candidates[0].selector == nil {
		candidates[0].selector = c.newGlobal(ir.Int32)
	}
	return candidates[0].selector
}

// definition runs a one-line DEF, or checks a DECLARE.
func (c *Checker) definition(stmt *syntax.Proc) {
	candidates := c.procedures(stmt.Name)
	if stmt.Prototype {
		if candidates != nil && stmt.Params != nil && len(stmt.Params) != len(candidates[0].decl.Params) {
			c.fail(stmt, diag.ArgumentCount, "the definition has a different number of parameters")
		}
		return
	}
	i := slices.IndexFunc(candidates, func(p *procedure) bool { return p.decl == stmt })
	if i < 0 || stmt.Body == nil {
		c.fail(stmt, diag.Syntax, "a procedure cannot be defined here")
	}
	if p := candidates[i]; p.late {
		p.letters = c.letters
		c.move(c.selectorOf(candidates), c.integer(int64(i+1)))
	}
}

func (c *Checker) callFunction(candidates []*procedure, ref *syntax.Ref) value {
	if ref.Field != nil {
		c.fail(ref.Field, diag.TypeMismatch, "only a record has fields")
	}
	if last := candidates[len(candidates)-1]; !last.late {
		return c.call(last, ref.Args, ref)
	}
	choose := c.do(ir.Switch, c.selectorOf(candidates))
	c.emitFail(c.errorAt(ref.Name, diag.UndefinedFunction, "its DEF has not run yet"))
	if len(candidates) == 1 {
		choose.Targets = []*ir.Label{c.label()}
		c.placeLabel(choose.Targets[0])
		return c.call(candidates[0], ref.Args, ref)
	}
	c.resolveSignature(candidates[0])
	kind, done := candidates[0].result.kind, c.label()
	result := c.temp(held(kind))
	for _, p := range candidates {
		if len(c.body.Code) > mostCode {
			c.fail(ref, diag.TooComplex, "there are too many calls of functions that have several definitions")
		}
		choose.Targets = append(choose.Targets, c.label())
		c.placeLabel(choose.Targets[len(choose.Targets)-1])
		if len(p.decl.Params) != len(ref.Args) {
			c.emitFail(c.errorAt(ref, diag.Syntax, "its DEF has a different number of parameters"))
			continue
		}
		c.move(result, c.convert(c.call(p, ref.Args, ref), kind, ref))
		c.jump(done)
	}
	c.placeLabel(done)
	return value{Var: result, kind: kind}
}

func (c *Checker) callStatement(stmt *syntax.Call) {
	found := c.procedures(stmt.Name)
	if found != nil {
		c.call(found[len(found)-1], stmt.Args, stmt)
		return
	}
	if c.callLibrary(stmt) {
		return
	}
	name := stmt.Name.Spelling()
	if !stmt.Implicit || c.survey.promised[stmt.Name.Key] != "" {
		c.fail(stmt.Name, diag.UndefinedSub, withSuggestion(name+" has no definition", name, c.procedureNames()))
	}
	hint := syntax.KeywordHint(name, c.d)
	if hint == "" {
		hint = withSuggestion(name+" is not a statement or a SUB", name, c.procedureNames())
	}
	c.fail(stmt.Name, diag.Syntax, hint)
}

// leave is RETURN where that ends a procedure, and the body of a one-line DEF.
func (c *Checker) leave(stmt *syntax.Result) {
	p := c.body.procedure
	switch inside := p != nil && p.body == c.body; {
	case stmt.Value != nil && (!inside || p.result == nil):
		c.fail(stmt.Value, diag.Syntax, "only a FUNCTION returns a value")
	case stmt.Value != nil:
		c.move(p.Result, c.as(stmt.Value, p.result.kind))
		c.jump(p.exit)
	case inside && p.result == nil:
		c.emit(&ir.Instr{Op: ir.Return, Target: p.exit})
	case inside && !p.hasGosub:
		c.fail(stmt, diag.Syntax, "a FUNCTION must RETURN a value")
	default:
		c.do(ir.Return)
	}
}
