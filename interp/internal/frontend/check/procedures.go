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
	letters letters // the default types where it is defined

	resolved bool // params and result have been worked out
	params   []*symbol
	result   *symbol

	hasJumps bool    // it has a GOTO or the like; see ownName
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
	if p.resolved {
		return
	}
	p.resolved = true

	// This may be called in the middle of another statement, so go to the definition and come back afterwards.
	line, span, letters := c.line, c.span, c.letters
	c.goToDefinition(p)
	for _, decl := range p.decl.Params {
		c.addParameter(p, decl)
	}
	if p.decl.Word != "SUB" {
		p.result = c.newSymbol(p.Name, shape{kind: c.resultKind(p.decl)}, false)
		p.Result = p.result.vars[0]
		p.Result.Class = ir.Local
		p.Locals = append(p.Locals, p.Result)
	}
	c.line, c.span, c.letters = line, span, letters
}

// goToDefinition makes a procedure's heading the place for errors, and puts its default types in force.
func (c *Checker) goToDefinition(p *procedure) {
	c.line = p.line
	c.span = p.decl.Span
	c.letters = p.letters
}

func (c *Checker) addParameter(p *procedure, decl syntax.Decl) {
	// A parameter whose type has a fault gets the default, so that calls can still be checked.
	s := shape{kind: c.dialect.Default}
	_ = c.guarded(func() { s = c.shapeOf(decl) })

	sym := c.newSymbol(decl.Name.Spelling(), s, decl.Array)
	sym.key = c.keyFor(decl)
	sym.dimmed = true
	if p.scope[sym.key] != nil {
		c.report(c.errorAt(decl, diag.Duplicate, "two parameters have this name"))
	}
	for _, v := range sym.vars {
		v.Class = ir.Local
		v.Ref = v.Array == nil && !decl.ByVal
	}

	p.scope[sym.key] = sym
	p.params = append(p.params, sym)
	p.Params = append(p.Params, sym.vars...)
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
	c.goToDefinition(p)
	if p.decl.Body != nil {
		// A one-line DEF is a body that only returns its expression.
		result := &syntax.Result{Span: p.decl.Body.Where(), Value: p.decl.Body}
		p.steps = []step{{line: p.line, stmt: result}}
		p.lastNumber = max(p.line.Number, 0)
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
	// The suffixes differ, but may still come to the same type.
	c.resolveSignature(p)
	return p.result != nil && c.kindOf(typedPart(name, p.decl.Word), false) == p.result.kind
}

func (c *Checker) procedures(name syntax.Name) (found []*procedure) {
	c.countSteps(len(c.procs[name.Key]))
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
	if found == nil || (found[0].decl.Word == "SUB" && !ref.IsCall) {
		if c.mustBeFunction(ref) {
			hint := c.withSuggestion("it has no definition", ref.Name.Spelling(), c.procedureNames)
			c.fail(ref.Name, diag.UndefinedFunction, hint)
		}
		return nil
	}
	if found[0].decl.Word == "SUB" {
		c.fail(ref, diag.TypeMismatch, ref.Name.Spelling()+" is a SUB, so it has no value")
	}

	// Within a function, its bare name is its result if it could not be a call, or was typed at the prompt.
	if c.isResult(ref) && (len(found[0].decl.Params) > 0 || c.inTypedBody()) {
		return nil
	}
	// A procedure's own variable hides a function.
	if !ref.IsCall && c.body.procedure != nil && c.findIn(c.body.scope, ref.Name, ref.Parens) != nil {
		return nil
	}
	return found
}

// mustBeFunction tells whether a name that no function has is meant for one, and so cannot be a new variable.
func (c *Checker) mustBeFunction(ref *syntax.Ref) bool {
	isVariable := func() bool { return c.find(ref.Name, ref.Parens) != nil }
	switch {
	case ref.IsCall:
		return true
	case c.survey.promised[ref.Name.Key] == "FUNCTION" && !isVariable():
		return true
	case strings.HasPrefix(ref.Name.Key, "FN"):
		return c.has(dialect.LateDefs) || (ref.Parens && !isVariable())
	}
	return false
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

// callFunction emits a call of a function. If it has late definitions, the run chooses the one whose DEF ran last.
func (c *Checker) callFunction(candidates []*procedure, ref *syntax.Ref) value {
	if ref.Field != nil {
		c.fail(ref.Field, diag.TypeMismatch, "only a record has fields")
	}
	if last := candidates[len(candidates)-1]; !last.late {
		return c.call(last, ref.Args, ref)
	}

	// The switch falls through while the selector is still 0.
	choose := c.emitOp(ir.Switch, c.selectorOf(candidates))
	c.emitFail(c.errorAt(ref.Name, diag.UndefinedFunction, "its DEF has not run yet"))
	if len(candidates) == 1 {
		choose.Targets = []*ir.Label{c.label()}
		c.placeLabel(choose.Targets[0])
		return c.call(candidates[0], ref.Args, ref)
	}

	c.resolveSignature(candidates[0])
	kind := candidates[0].result.kind
	done := c.label()
	result := c.temp(irType(kind))
	for _, p := range candidates {
		if len(c.body.Code) > maxCode {
			c.fail(ref, diag.TooComplex, "there are too many calls of functions that have several definitions")
		}
		arm := c.label()
		choose.Targets = append(choose.Targets, arm)
		c.placeLabel(arm)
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
		c.fail(stmt.Name, diag.UndefinedSub, c.withSuggestion(name+" has no definition", name, c.procedureNames))
	}
	// With no CALL and no DECLARE, the word is more likely a mistyped keyword.
	hint := syntax.KeywordHint(name, c.dialect)
	if hint == "" {
		hint = c.withSuggestion(name+" is not a statement or a SUB", name, c.procedureNames)
	}
	c.fail(stmt.Name, diag.Syntax, hint)
}

// leave is RETURN where that ends a procedure, and the body of a one-line DEF.
func (c *Checker) leave(stmt *syntax.Result) {
	p := c.ownProcedure()
	inside := p != nil
	switch {
	case stmt.Value != nil && (!inside || p.result == nil):
		c.fail(stmt.Value, diag.Syntax, "only a FUNCTION returns a value")
	case stmt.Value != nil:
		c.move(p.Result, c.valueAs(stmt.Value, p.result.kind))
		c.jump(p.exit)
	case inside && p.result == nil:
		// This returns from a GOSUB if one is open, and otherwise leaves the SUB.
		c.emit(&ir.Instr{Op: ir.Return, Target: p.exit})
	case inside && !p.hasGosub:
		c.fail(stmt, diag.Syntax, "a FUNCTION must RETURN a value")
	default:
		c.emitOp(ir.Return)
	}
}
