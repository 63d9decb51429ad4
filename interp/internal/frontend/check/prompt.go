package check

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

// Unit is what was typed at the prompt, ready to run.
type Unit struct {
	Code       *ir.Proc
	Promotions []Transfer // to be made first, even if the unit has a fault
	Jumps      bool       // a paused run cannot go on after it

	body *body
	over bool
}

// Transfer gives a variable the value of one that it replaces.
type Transfer struct{ From, To *ir.Var }

// Immediate checks lines typed at the prompt. They see the names of the paused procedure, if within is one.
// If its run is over, any other name is the main program's.
func (c *Checker) Immediate(lines []syntax.Placed, within *ir.Proc, over bool) *Unit {
	b := newBody(c.globals)
	if p := c.procedureOf(within); p != nil {
		b.scope, b.procedure = p.scope, p
		outer := c.letters
		defer func() { c.letters = outer }()
		c.letters = p.letters
	}
	unit := &Unit{Code: b.Proc, body: b, over: over}
	c.unit, c.Problems, c.body = unit, nil, b
	defer func() { c.unit = nil }()
	if c.line = &lines[0]; c.guarded(c.refuseUnnumbered) != nil {
		return unit
	}
	defines := false
	c.survey.typing = true
	for _, line := range lines {
		c.survey.Add(line.Line)
		defines = defines || slices.ContainsFunc(line.Stmts, isDefinition)
	}
	c.survey.typing, c.survey.scope = false, ""
	procs, records := c.procs, c.records
	if defines {
		c.procs, c.records = maps.Clone(procs), maps.Clone(records)
	}
	c.emitAll(b, c.outline(lines, b), ir.EndOfPrompt)
	if c.sortProblems(lines); c.Fatal() != nil {
		c.procs, c.records = procs, records
	} else if defines {
		c.typed = append(c.typed, lines)
	}
	return unit
}

func isDefinition(stmt syntax.Stmt) bool {
	switch stmt.(type) {
	case *syntax.Proc, *syntax.Record:
		return true
	}
	return false
}

func (c *Checker) procedureOf(code *ir.Proc) *procedure {
	if code == nil {
		return nil
	}
	for _, list := range c.procs {
		if i := slices.IndexFunc(list, func(p *procedure) bool { return p.Proc == code }); i >= 0 {
			return list[i]
		}
	}
	return nil
}

func (c *Checker) refuseUnnumbered() {
	if !c.has(dialect.NeedsLineNumber) || c.line.Err != nil {
		return
	}
	first := c.line.Tokens(c.d)[0]
	word := first.Text
	switch stmt := firstOf(c.line.Stmts).(type) {
	case nil:
		if word = "REM"; !strings.HasPrefix(first.Text, word) {
			return
		}
	case *syntax.Clause:
		if stmt.Word != "END" {
			return
		}
	default:
		if word != "GOTO" && (word != "IF" || !isOneLineIf(stmt)) {
			return
		}
	}
	c.fail(first.Span, diag.Syntax, word+" is for programs: put a line number before it")
}

func isOneLineIf(stmt syntax.Stmt) bool {
	_, is := stmt.(*syntax.If)
	return is
}

func firstOf(list []syntax.Stmt) syntax.Stmt { return onlyStatement(list[:min(len(list), 1)]) }

// Adopt takes over the variables of an earlier check, and what was defined at its prompt.
func (c *Checker) Adopt(old *Checker) (transfers []Transfer) {
	problems := c.Problems
	for _, lines := range old.typed {
		if !slices.ContainsFunc(lines, c.redefines) {
			c.Immediate(lines, nil, false)
		}
	}
	c.Problems = problems
	if !c.main.retypes {
		c.letters = old.letters
	}
	for key, sym := range old.globals {
		transfers = append(transfers, c.takeOver(key, sym)...)
	}
	return transfers
}

func (c *Checker) redefines(line syntax.Placed) bool {
	return slices.ContainsFunc(line.Stmts, func(stmt syntax.Stmt) bool {
		switch stmt := stmt.(type) {
		case *syntax.Proc:
			return slices.ContainsFunc(c.procs[stmt.Name.Key], func(p *procedure) bool { return p.line.Number != diag.NoNumber })
		case *syntax.Record:
			return c.records[stmt.Name.Key] != nil && c.records[stmt.Name.Key].pos.Number() != diag.NoNumber
		}
		return false
	})
}

func (c *Checker) takeOver(key nameKey, old *symbol) []Transfer {
	if c.globals[key] == nil {
		sym := *old
		sym.vars, sym.capacity, sym.stored = nil, nil, false
		for _, v := range old.vars {
			copied := *v
			sym.vars = append(sym.vars, &copied)
		}
		c.allocate(&sym, ir.Global)
		c.globals[key] = &sym
	}
	return c.pairUp(old, c.globals[key])
}

// pairUp matches the variables of two symbols, if the one can hold what the other does.
func (c *Checker) pairUp(from, to *symbol) (transfers []Transfer) {
	if len(from.vars) != len(to.vars) {
		return nil
	}
	for i, old := range from.vars {
		v := to.vars[i]
		if (old.Array == nil) != (v.Array == nil) || old.Type != v.Type && (old.Type != ir.Int64 || v.Type != ir.Double) {
			return nil
		}
		v.Written = v.Written || old.Written
		transfers = append(transfers, Transfer{old, v})
	}
	if from.capacity != nil {
		transfers = append(transfers, Transfer{from.capacity, c.capacityOf(to)})
	}
	return transfers
}

// Inherit takes what the program that chained to this one passes on.
func (c *Checker) Inherit(old *Checker, link *ir.Link) (transfers []Transfer) {
	switch {
	case link.All:
		for key, sym := range old.globals {
			transfers = append(transfers, c.takeOver(key, sym)...)
		}
	case link.Common && c.has(dialect.CommonByName):
		for _, sym := range old.common {
			transfers = append(transfers, c.takeOver(sym.key, sym)...)
		}
	case link.Common:
		for i, sym := range old.common[:min(len(old.common), len(c.common))] {
			transfers = append(transfers, c.pairUp(sym, c.common[i])...)
		}
	}
	return transfers
}

// Visible is a variable that a statement at the prompt can name.
type Visible struct {
	*ir.Var
	IsTruth bool
}

// Variables lists what a statement at the prompt sees, by name.
func (c *Checker) Variables(within *ir.Proc) (list []Visible) {
	seen := map[*symbol]bool{}
	add := func(sym *symbol) {
		if seen[sym] {
			return
		}
		seen[sym] = true
		if sym.constant != nil {
			named := *sym.constant.Var
			named.Name = sym.name
			list = append(list, Visible{&named, sym.kind == dialect.Boolean})
		}
		for i, v := range sym.vars {
			list = append(list, Visible{v, sym.leaves()[i].kind == dialect.Boolean})
		}
	}
	p := c.procedureOf(within)
	for key, sym := range c.globals {
		if p == nil || p.scope[key] == nil && (sym.shared || p.decl.Word == "DEF" || c.has(dialect.OuterNames)) {
			add(sym)
		}
	}
	if p != nil {
		for _, sym := range p.scope {
			add(sym)
		}
	}
	slices.SortFunc(list, func(a, b Visible) int {
		return cmp.Or(strings.Compare(strings.ToLower(a.Name), strings.ToLower(b.Name)), strings.Compare(a.Name, b.Name),
			cmp.Compare(a.Type, b.Type))
	})
	return list
}
