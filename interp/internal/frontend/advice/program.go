package advice

import (
	"maps"
	"slices"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

// Program is the program in which a mistake was made. It is read only if a rule needs to know its names.
type Program struct {
	Dialect *dialect.Dialect
	// Lines returns the program in order, and then what has been typed with no number. It is called only if need be.
	Lines func() []syntax.Placed
	// Variables returns the names that have values at the prompt. An array's ends in "(". It may be nil.
	Variables func() []string

	lines []syntax.Placed
	names map[string]bool // that are declared or assigned; an array's or a procedure's ends in "("
	typed map[string]bool // that AS has given a type
	procs map[string]*syntax.Proc
}

// owns tells whether the program has made a name its own.
func (p *Program) owns(name string) bool {
	p.survey()
	return p.names[p.Dialect.Key(name)]
}

func (p *Program) isTyped(name string) bool {
	p.survey()
	return p.typed[p.Dialect.Key(name)]
}

func (p *Program) procedure(name syntax.Name) *syntax.Proc {
	p.survey()
	return p.procs[name.Key]
}

func (p *Program) procedureNames() (names []string) {
	p.survey()
	for _, key := range slices.Sorted(maps.Keys(p.procs)) {
		names = append(names, p.procs[key].Name.Spelling())
	}
	return names
}

// survey reads the program's lines and names, the first time that it is called.
func (p *Program) survey() {
	if p.names != nil {
		return
	}
	p.names = map[string]bool{}
	p.typed = map[string]bool{}
	p.procs = map[string]*syntax.Proc{}
	p.lines = p.Lines()
	for _, line := range p.lines {
		syntax.Walk(line.Stmts, p.learn)
	}
	if p.Variables != nil {
		for _, name := range p.Variables() {
			p.names[p.Dialect.Key(name)] = true
		}
	}
}

func (p *Program) learn(stmt syntax.Stmt) {
	switch stmt := stmt.(type) {
	case *syntax.Assign:
		p.add(stmt.Target.Name, stmt.Target.Parens)
	case *syntax.For:
		p.add(stmt.Counter.Name, false)
	case *syntax.Const:
		p.add(stmt.Name, false)
	case *syntax.Input:
		for _, target := range stmt.Targets {
			p.add(target.Name, target.Parens)
		}
	case *syntax.Declare:
		if stmt.Word != "" { // a line with no keyword may be a slip that only looks like a field
			p.declare(stmt.Items)
		}
	case *syntax.Proc:
		p.procs[stmt.Name.Key] = stmt
		p.add(stmt.Name, false)
		p.add(stmt.Name, true)
		p.declare(stmt.Params)
	}
}

func (p *Program) declare(items []syntax.Decl) {
	for _, item := range items {
		p.add(item.Name, item.Array)
		if item.As != nil {
			p.typed[item.Name.Key] = true
		}
	}
}

func (p *Program) add(name syntax.Name, hasBrackets bool) {
	key := p.Dialect.Key(name.Spelling())
	if hasBrackets {
		key += "("
	}
	p.names[key] = true
}

// procedureAround returns the heading of the procedure that a line is in, or nil.
func (p *Program) procedureAround(origin *diag.Line, number int) (open *syntax.Proc) {
	p.survey()
	for _, line := range p.lines {
		// A numbered line that is being typed is not among the others yet, so its number gives its place.
		isPast := number != diag.NoNumber && origin.File == "" && line.Number >= number
		if line.Origin == origin || isPast {
			break
		}
		for _, stmt := range line.Stmts {
			if proc, ok := stmt.(*syntax.Proc); ok && !proc.Prototype && proc.Body == nil {
				open = proc
			}
			if clause, ok := stmt.(*syntax.Clause); ok && open != nil && clause.Word == "END "+open.Word {
				open = nil
			}
		}
	}
	return open
}
