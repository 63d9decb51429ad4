package pitfall

import (
	"slices"
	"strings"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

// A program is how the main program and each procedure use their names.
type program struct {
	d            *dialect.Dialect
	main         *body
	procedures   []*body
	shared       map[string]bool // by DIM SHARED, COMMON SHARED or CONST, or as a procedure's name
	declaredBare map[string]bool // anywhere, with no suffix: as a variable, a parameter, a constant or a procedure
	statements   int             // how many have been read
}

// A body is the main program or a procedure.
type body struct {
	heading  *syntax.Proc    // nil for the main program
	declared map[string]bool // by a parameter, DIM, STATIC or SHARED, so that its scope is deliberate
	uses     map[variable]*usage
	assigned []variable       // in the order of their first assignments
	calls    map[string][]int // for each name that may be a procedure's, the statements that mention it
}

// A variable tells apart a, a$ and a().
type variable struct {
	key    string
	suffix byte
	array  bool
}

// root is the name that would be declared: p for the field p.x.
func (v variable) root() string { return rootOf(v.key) }

func rootOf(name string) string {
	root, _, _ := strings.Cut(name, ".")
	return root
}

// A usage is what one body does with one variable.
type usage struct {
	mentions    []mention
	firstTarget *syntax.Ref
	firstLine   *diag.Line
	isRead      bool // other than to work out its own next value
	isComputed  bool // it may be given a value that is no constant
	isCounter   bool // of a FOR
}

type mention struct {
	statement int // its place in the program
	assigns   bool
}

func startsProcedure(line syntax.Placed) bool { return slices.ContainsFunc(line.Stmts, isHeading) }

func isHeading(stmt syntax.Stmt) bool {
	heading, ok := stmt.(*syntax.Proc)
	return ok && !heading.Prototype && heading.Word != "DEF"
}

func newBody() *body {
	return &body{
		declared: map[string]bool{},
		uses:     map[variable]*usage{},
		calls:    map[string][]int{},
	}
}

// outline reads a program, and notes how each of its bodies uses each name.
func outline(lines []syntax.Placed, d *dialect.Dialect) *program {
	p := &program{
		d:            d,
		main:         newBody(),
		shared:       map[string]bool{},
		declaredBare: map[string]bool{},
	}
	current := p.main
	for _, line := range lines {
		tokens := line.Tokens(d)
		syntax.Walk(line.Stmts, func(stmt syntax.Stmt) {
			p.statements++
			clause, isClause := stmt.(*syntax.Clause)
			switch {
			case isHeading(stmt):
				current = p.open(stmt.(*syntax.Proc))
			case isClause && (clause.Word == "END SUB" || clause.Word == "END FUNCTION"):
				current = p.main
			default:
				p.read(current, stmt, line.Origin, tokens)
			}
		})
	}
	return p
}

func (p *program) open(heading *syntax.Proc) *body {
	procedure := newBody()
	procedure.heading = heading
	for _, param := range heading.Params {
		p.declare(procedure, param.Name, false)
	}
	p.declaredBare[heading.Name.Key] = true // sum is a call of FUNCTION sum%
	p.shared[rootOf(heading.Name.Key)] = true
	p.procedures = append(p.procedures, procedure)
	return procedure
}

// read takes account of one statement. Tokens are those of its whole line.
func (p *program) read(b *body, stmt syntax.Stmt, line *diag.Line, tokens []syntax.Token) {
	span := stmt.Where()
	var targets []*syntax.Ref
	isConstant := false
	switch stmt := stmt.(type) {
	case *syntax.Proc, *syntax.Next:
		return
	case *syntax.Declare:
		for _, item := range stmt.Items {
			p.declare(b, item.Name, stmt.Shared)
		}
		return
	case *syntax.Const:
		p.declare(b, stmt.Name, b == p.main)
		return
	case *syntax.If: // Walk visits its branches
		span = stmt.Cond.Where()
	case *syntax.Assign:
		targets = []*syntax.Ref{stmt.Target}
		isConstant = isLiteral(stmt.Value)
	case *syntax.Input:
		targets = stmt.Targets
	case *syntax.For:
		targets = []*syntax.Ref{stmt.Counter}
		b.usageOf(variableOf(stmt.Counter)).isCounter = true
	}
	p.noteReads(b, stmt, within(span, tokens), targets)
	for _, target := range targets {
		b.noteAssignment(target, line, p.statements, isConstant)
	}
}

func (p *program) declare(b *body, name syntax.Name, isShared bool) {
	b.declared[rootOf(name.Key)] = true
	if name.Suffix == 0 {
		p.declaredBare[name.Key] = true
	}
	if isShared {
		p.shared[rootOf(name.Key)] = true
	}
}

// noteReads counts each name in a statement as read, except those that it assigns to.
func (p *program) noteReads(b *body, stmt syntax.Stmt, tokens []syntax.Token, targets []*syntax.Ref) {
	assigned := map[variable]bool{}
	for _, target := range targets {
		assigned[variableOf(target)] = true
	}
	_, isCall := stmt.(*syntax.Call)
	for i, token := range tokens {
		isField := i > 0 && tokens[i-1].Kind == syntax.Symbol && tokens[i-1].Text == "." // as in p(1).x
		if token.Kind != syntax.Identifier || isField {
			continue
		}
		name := p.variableNamed(token.Text)
		name.array = i+1 < len(tokens) && tokens[i+1].Kind == syntax.Symbol && tokens[i+1].Text == "("
		if assigned[name] {
			continue
		}
		b.calls[name.key] = append(b.calls[name.key], p.statements)
		use := b.usageOf(name)
		use.mentions = append(use.mentions, mention{statement: p.statements})
		use.isRead = true
		use.isComputed = use.isComputed || isCall // a SUB may assign to its argument
	}
}

func (b *body) noteAssignment(target *syntax.Ref, line *diag.Line, statement int, isConstant bool) {
	name := variableOf(target)
	use := b.usageOf(name)
	if use.firstTarget == nil {
		use.firstTarget = target
		use.firstLine = line
		b.assigned = append(b.assigned, name)
	}
	use.mentions = append(use.mentions, mention{statement: statement, assigns: true})
	use.isComputed = use.isComputed || !isConstant
}

func (b *body) usageOf(name variable) *usage {
	if b.uses[name] == nil {
		b.uses[name] = &usage{}
	}
	return b.uses[name]
}

func variableOf(ref *syntax.Ref) variable {
	return variable{key: ref.Name.Key, suffix: ref.Name.Suffix, array: ref.Parens}
}

func (p *program) variableNamed(spelling string) variable {
	last := len(spelling) - 1
	if p.d.Suffixes[spelling[last]] != dialect.NoType {
		return variable{key: p.d.Key(spelling[:last]), suffix: spelling[last]}
	}
	return variable{key: p.d.Key(spelling)}
}

// within returns the tokens that start in a span.
func within(span diag.Span, tokens []syntax.Token) []syntax.Token {
	byStart := func(token syntax.Token, offset int32) int { return int(token.Start - offset) }
	from, _ := slices.BinarySearchFunc(tokens, span.Start, byStart)
	to, _ := slices.BinarySearchFunc(tokens, span.End, byStart)
	return tokens[from:max(from, to)]
}
