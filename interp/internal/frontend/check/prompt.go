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
	over bool // the run whose procedure it sees has ended with an error
}

// Transfer gives a variable the value of one that it replaces.
type Transfer struct{ From, To *ir.Var }

// Immediate checks lines typed at the prompt. If within is not nil, they see the names of that procedure, where a run
// has stopped. Over says that the run cannot go on; any other name is then the main program's.
func (c *Checker) Immediate(lines []syntax.Placed, within *ir.Proc, over bool) *Unit {
	b := newBody(c.globals)
	if p := c.procedureOf(within); p != nil {
		b.scope = p.scope
		b.procedure = p
		outer := c.letters
		defer func() { c.letters = outer }()
		c.letters = p.letters
	}

	unit := &Unit{Code: b.Proc, body: b, over: over}
	c.unit = unit
	defer func() { c.unit = nil }()
	c.Problems = nil
	c.body = b
	c.line = &lines[0]
	if err := c.guarded(c.refuseUnnumbered); err != nil {
		return unit
	}

	defines := false
	c.survey.typing = true
	for _, line := range lines {
		c.survey.Add(line.Line)
		defines = defines || slices.ContainsFunc(line.Stmts, isDefinition)
	}
	c.survey.typing = false
	c.survey.scope = ""

	// Definitions go into copies of the tables, so that lines with a fault leave the old ones in force.
	procs, records := c.procs, c.records
	if defines {
		c.procs = maps.Clone(procs)
		c.records = maps.Clone(records)
	}
	c.withinBudget(lines, func() { c.emitAll(b, c.outline(lines, b), ir.EndOfPrompt) })
	c.sortProblems(lines)
	if c.Fatal() != nil {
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
		for _, p := range list {
			if p.Proc == code {
				return p
			}
		}
	}
	return nil
}

// refuseUnnumbered fails for REM, END, GOTO and a one-line IF, in a dialect that allows them only in a program.
func (c *Checker) refuseUnnumbered() {
	if !c.has(dialect.NeedsLineNumber) || c.line.Err != nil {
		return
	}
	first := c.line.Tokens(c.dialect)[0]
	refuse := func(word string) {
		c.fail(first.Span, diag.Syntax, word+" is for programs: put a line number before it")
	}
	if len(c.line.Stmts) == 0 {
		if strings.HasPrefix(first.Text, "REM") {
			refuse("REM")
		}
		return
	}

	needsNumber := first.Text == "GOTO"
	switch stmt := c.line.Stmts[0].(type) {
	case *syntax.Clause:
		needsNumber = stmt.Word == "END"
	case *syntax.If:
		needsNumber = needsNumber || first.Text == "IF"
	}
	if needsNumber {
		refuse(first.Text)
	}
}

// Adopt takes over the variables of an earlier check, and what was defined at its prompt.
func (c *Checker) Adopt(old *Checker) (transfers []Transfer) {
	// Define again what was typed, unless the program now defines it. Faults in that are not the program's.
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

// redefines tells whether a typed line defines a procedure or a TYPE that the program also defines.
func (c *Checker) redefines(line syntax.Placed) bool {
	return slices.ContainsFunc(line.Stmts, func(stmt syntax.Stmt) bool {
		switch stmt := stmt.(type) {
		case *syntax.Proc:
			inProgram := func(p *procedure) bool { return p.line.Number != diag.NoNumber }
			return slices.ContainsFunc(c.procs[stmt.Name.Key], inProgram)
		case *syntax.Record:
			return c.records[stmt.Name.Key] != nil && c.records[stmt.Name.Key].pos.Number() != diag.NoNumber
		}
		return false
	})
}

// takeOver returns the transfers that keep an old global's value. If this program has no such variable, it gets one.
func (c *Checker) takeOver(key nameKey, old *symbol) []Transfer {
	if c.globals[key] == nil {
		sym := *old
		sym.vars = nil
		sym.capacity = nil
		sym.stored = false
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
		bothOrNeitherArrays := (old.Array == nil) == (v.Array == nil)
		becomesDecimal := old.Type == ir.Int64 && v.Type == ir.Double
		typesFit := old.Type == v.Type || becomesDecimal
		if !bothOrNeitherArrays || !typesFit {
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
		// The two COMMON lists are matched by position.
		for i, sym := range old.common[:min(len(old.common), len(c.common))] {
			transfers = append(transfers, c.pairUp(sym, c.common[i])...)
		}
	}
	return transfers
}

// Visible is a variable that a statement at the prompt can name.
type Visible struct {
	*ir.Var
	IsTruth bool // it is a BOOLEAN, which the IR holds as an integer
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
		if p == nil {
			add(sym)
			continue
		}
		isHidden := p.scope[key] != nil
		isVisible := sym.shared || p.decl.Word == "DEF" || c.has(dialect.OuterNames)
		if isVisible && !isHidden {
			add(sym)
		}
	}
	if p != nil {
		for _, sym := range p.scope {
			add(sym)
		}
	}

	// Ties are broken so that the order does not depend on that of the maps.
	slices.SortFunc(list, func(a, b Visible) int {
		return cmp.Or(
			strings.Compare(strings.ToLower(a.Name), strings.ToLower(b.Name)),
			strings.Compare(a.Name, b.Name),
			cmp.Compare(a.Type, b.Type),
		)
	})
	return list
}
