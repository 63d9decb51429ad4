package syntax

import (
	"cmp"
	"slices"
	"strings"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
)

var defTypeSuffixes = map[string]byte{"DEFINT": '%', "DEFLNG": '&', "DEFSNG": '!', "DEFDBL": '#', "DEFSTR": '$'}

func (p *parser) declaration(start diag.Span, word string) Stmt {
	switch word {
	case "DIM", "REDIM", "STATIC", "SHARED", "COMMON", "ERASE":
		stmt := &Declare{Span: start, Word: word, Preserve: p.preserve(word), Shared: word != "SHARED" && word != "ERASE" && p.accept("SHARED")}
		if stmt.Preserve = stmt.Preserve || p.preserve(word); word == "COMMON" && p.atStatementEnd() {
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

func (p *parser) preserve(word string) bool {
	return word == "REDIM" && p.second().Kind != Symbol && p.second().Kind != EndOfLine && !p.second().is("AS") && p.acceptWord("PRESERVE")
}

// spreadTypes makes "a, b AS INTEGER" type both, in the dialects that say so.
func (p *parser) spreadTypes(items []Decl) {
	for i := len(items) - 2; i >= 0 && p.Has(dialect.LooseSuffixes); i-- {
		if items[i].As == nil && items[i].Name.Suffix == 0 {
			items[i].As = items[i+1].As
		}
	}
}

func (p *parser) declarationOf(name Name) Decl {
	decl := Decl{Name: name, Array: p.accept("(")}
	for decl.Array && !p.accept(")") {
		if decl.Bounds != nil && !p.accept(",") {
			p.unexpected(")")
		}
		bound := Bound{High: p.expression()}
		if p.Has(dialect.Blocks) && p.accept("TO") {
			bound = Bound{bound.High, p.expression()}
		}
		decl.Bounds = append(decl.Bounds, bound)
	}
	decl.As = p.asType()
	decl.Span = p.since(name.Span)
	return decl
}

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

// functionBody keeps a fault for the call, where a DEF is not read until then.
func (p *parser) functionBody() (body Expr) {
	var calls []*Ref
	before := len(p.line.Calls)
	err := p.attempt(func() {
		defer func() { calls = slices.Clone(p.line.Calls[before:]) }()
		body = p.expression()
	})
	if err == nil {
		return body
	} else if !p.Has(dialect.ReadsAsItRuns) || !isSyntax(err) {
		panic(err)
	}
	for p.line.Err = cmp.Or(p.line.Err, err); !p.atStatementEnd(); {
		p.next()
	}
	return &Fault{&Bad{Span: err.Pos.Span, Err: err}, calls}
}

func (p *parser) def(start diag.Span) Stmt {
	switch word := strings.ToUpper(p.peek().Text); {
	case strings.HasPrefix(word, "USR"):
		p.next()
		return p.unsupported(start, "DEF USR", "machine code")
	case !strings.HasPrefix(word, "FN"):
		p.unexpected("a name that starts with FN")
	}
	proc := p.procedure(start, "DEF")
	if !p.Has(dialect.Blocks) || !p.atStatementEnd() {
		p.expect("=")
		proc.Body = p.functionBody()
	}
	return proc
}
