package syntax

import (
	"slices"
	"strings"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
)

var defTypeSuffixes = map[string]byte{"DEFINT": '%', "DEFLNG": '&', "DEFSNG": '!', "DEFDBL": '#', "DEFSTR": '$'}

// declaration parses the statements that declare something. It returns nil for any other word.
func (p *parser) declaration(start diag.Span, word string) Stmt {
	switch word {
	case "DIM", "REDIM", "STATIC", "SHARED", "COMMON", "ERASE":
		return p.variables(start, word)
	case "CONST":
		constants := list(p, p.constant)
		p.more = constants[1:]
		return constants[0]
	case "DEFINT", "DEFLNG", "DEFSNG", "DEFDBL", "DEFSTR":
		return p.defType(start, defTypeSuffixes[word])
	case "OPTION":
		return p.optionBase(start)
	case "TYPE":
		name := p.name()
		return &Record{p.since(start), name}
	case "DATA":
		token := p.next()
		items, _ := splitData(token.Text, int(token.Start))
		return &Data{p.since(start), items}
	case "DECLARE":
		if !p.is("SUB") && !p.is("FUNCTION") {
			p.unexpected("SUB or FUNCTION")
		}
		proc := p.procedure(start, p.next().Text)
		proc.Prototype = true
		return proc
	case "SUB", "FUNCTION":
		return p.procedure(start, word)
	case "DEF":
		return p.def(start)
	}
	return nil
}

// variables parses DIM, or another statement that lists variables as it does.
func (p *parser) variables(start diag.Span, word string) Stmt {
	stmt := &Declare{Span: start, Word: word}

	// PRESERVE may stand before SHARED or after it.
	stmt.Preserve = p.acceptPreserve(word)
	if word != "SHARED" && word != "ERASE" {
		stmt.Shared = p.accept("SHARED")
	}
	if !stmt.Preserve {
		stmt.Preserve = p.acceptPreserve(word)
	}

	if word == "COMMON" && p.atStatementEnd() {
		return stmt
	}
	if word == "COMMON" && p.accept("/") { // a block's name means nothing in one module
		p.name()
		p.expect("/")
	}

	stmt.Items = list(p, func() Decl { return p.declarationOf(p.name()) })
	stmt.Span = p.since(start)
	p.spreadTypes(stmt.Items)
	return stmt
}

// acceptPreserve takes the PRESERVE of a REDIM. The word is not reserved, so in REDIM preserve(9) it is the array.
func (p *parser) acceptPreserve(word string) bool {
	after := p.second()
	isName := after.Kind == Symbol || after.Kind == EndOfLine || after.is("AS")
	return word == "REDIM" && !isName && p.acceptWord("PRESERVE")
}

// spreadTypes makes "a, b AS INTEGER" type both, in the dialects that say so.
func (p *parser) spreadTypes(items []Decl) {
	if !p.Has(dialect.LooseSuffixes) {
		return
	}
	for i := len(items) - 2; i >= 0; i-- {
		if items[i].As == nil && items[i].Name.Suffix == 0 {
			items[i].As = items[i+1].As
		}
	}
}

// declarationOf parses the bounds and the type that may follow a name that is being declared.
func (p *parser) declarationOf(name Name) Decl {
	decl := Decl{Name: name, Array: p.accept("(")}
	for decl.Array && !p.accept(")") {
		if decl.Bounds != nil && !p.accept(",") {
			p.unexpected(")")
		}
		bound := Bound{High: p.expression()}
		if p.Has(dialect.Blocks) && p.accept("TO") {
			bound.Low = bound.High
			bound.High = p.expression()
		}
		decl.Bounds = append(decl.Bounds, bound)
	}
	decl.As = p.asType()
	decl.Span = p.since(name.Span)
	return decl
}

// asType parses "AS type", or returns nil if no AS comes next.
func (p *parser) asType() *TypeName {
	if !p.accept("AS") {
		return nil
	}
	if !p.atName() {
		p.unexpected("a type, such as INTEGER or STRING")
	}
	as := &TypeName{Name: p.name()}
	if p.accept("*") {
		as.Length = p.primary()
	}
	return as
}

func (p *parser) constant() Stmt {
	name := p.name()
	p.expect("=")
	value := p.expression()
	return &Const{p.since(name.Span), name, value}
}

// defType parses the letters of a statement such as DEFINT A-C, X.
func (p *parser) defType(start diag.Span, suffix byte) Stmt {
	letter := func() byte {
		token := p.peek()
		if token.Kind != Identifier || len(token.Text) != 1 || token.Text == "_" {
			p.unexpected("a letter")
		}
		return LetterIndex(p.next().Text[0])
	}
	stmt := &DefType{Suffix: suffix}
	for more := true; more; more = p.accept(",") {
		first := letter()
		last := first
		if p.accept("-") {
			last = letter()
		}
		for bit := min(first, last); bit <= max(first, last); bit++ {
			stmt.Letters |= 1 << bit
		}
	}
	stmt.Span = p.since(start)
	return stmt
}

func (p *parser) optionBase(start diag.Span) Stmt {
	p.expectWord("BASE")
	base := p.peek()
	if base.Kind != Numeral || base.Text != "0" && base.Text != "1" {
		p.unexpected("0 or 1")
	}
	p.next()
	return &OptionBase{p.since(start), int64(base.Text[0] - '0')}
}

// procedure parses the heading of a SUB, FUNCTION or DEF, from its name on.
func (p *parser) procedure(start diag.Span, word string) *Proc {
	proc := &Proc{Word: word, Name: p.name()}
	if p.accept("(") && !p.accept(")") {
		proc.Params = list(p, func() Decl {
			byValue := p.accept("BYVAL")
			param := p.declarationOf(p.name())
			param.ByVal = byValue || word == "DEF"
			return param
		})
		p.expect(")")
	}
	if word == "FUNCTION" {
		proc.As = p.asType()
	}
	proc.Static = word != "DEF" && p.accept("STATIC")
	proc.Span = p.since(start)
	return proc
}

// functionBody parses the expression of a one-line DEF FN. GW-BASIC does not read
// that until the function is called, so there a fault is kept for the call.
func (p *parser) functionBody() (body Expr) {
	var calls []*Ref
	before := len(p.line.Calls)
	err := p.attempt(func() {
		// A failed attempt drops the calls that it met, so they are copied as its panic passes.
		defer func() { calls = slices.Clone(p.line.Calls[before:]) }()
		body = p.expression()
	})
	if err == nil {
		return body
	}
	if !p.Has(dialect.ReadsAsItRuns) || !isSyntax(err) {
		panic(err)
	}

	p.noteFault(err)
	for !p.atStatementEnd() {
		p.next()
	}
	return &Fault{&Bad{Span: err.Pos.Span, Err: err}, calls}
}

func (p *parser) def(start diag.Span) Stmt {
	word := strings.ToUpper(p.peek().Text)
	switch {
	case strings.HasPrefix(word, "USR"):
		p.next()
		return p.unsupported(start, "DEF USR", "machine code")
	case !strings.HasPrefix(word, "FN"):
		p.unexpected("a name that starts with FN")
	}
	proc := p.procedure(start, "DEF")
	// Where there are blocks, a heading alone opens one that END DEF closes.
	if !p.Has(dialect.Blocks) || !p.atStatementEnd() {
		p.expect("=")
		proc.Body = p.functionBody()
	}
	return proc
}
