package syntax

import (
	"slices"
	"strings"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
)

func (p *parser) expression() Expr { return p.binary(1) }

// binary parses operators that bind at least as tightly as level, by precedence climbing.
func (p *parser) binary(level int) Expr {
	depth := p.depth
	p.nest()
	x := p.unary()
	for {
		token := p.peek()
		binds := p.Binary[token.Text]
		if binds < level || !token.is(token.Text) {
			p.depth = depth
			return x
		}
		p.next()
		p.nest() // a long chain makes as deep a tree as brackets do

		// An operator groups to the left if its right operand may hold only tighter ones.
		if token.Text != "^" || !p.Has(dialect.RightPower) {
			binds++
		}
		y := p.binary(binds)
		p.warnGrouping(token.Text, y)
		x = &Binary{x.Where().To(y.Where()), token.Text, x, y}
	}
}

// warnGrouping warns where right is grouped first although other languages would go left to right.
func (p *parser) warnGrouping(op string, right Expr) {
	inner, isBinary := right.(*Binary)
	if !isBinary || !p.Has(dialect.WarnGrouping) {
		return
	}
	if op == "-" && inner.Op == "+" || op == "/" && inner.Op == "*" {
		hint := inner.Op + " has higher precedence than " + op + " in this dialect, so this is worked out first; " +
			"brackets make the grouping plain"
		p.warn(inner.Span, hint)
	}
}

func (p *parser) unary() Expr {
	token := p.peek()
	if level, ok := p.Unary[token.Text]; ok && token.is(token.Text) {
		p.next()
		x := p.binary(level)
		return &Unary{token.To(x.Where()), token.Text, x}
	}
	return p.primary()
}

// primary parses an operand that has no operator of its own: a literal, a variable, a call or brackets.
func (p *parser) primary() Expr {
	token := p.peek()
	switch {
	case token.Kind == Numeral:
		return &Number{p.next().Span, token.Text}
	case token.Kind == Quoted && p.Grammar != dialect.Minimal && p.Grammar != dialect.MB:
		return p.text()
	case p.accept("("):
		x := p.expression()
		p.expect(")")
		return &Paren{p.since(token.Span), x}
	case p.accept("TRUE"), p.accept("FALSE"):
		return &Truth{token.Span, token.Text == "TRUE"}
	case p.atName() && (token.Kind == Identifier || !p.second().is("(")):
		return p.ref()
	case token.Kind == Keyword:
		return p.builtin()
	case token.Kind == Quoted:
		p.fail(token.Span, "this dialect has no strings here")
	}
	p.unexpected("a value")
	return nil
}

func (p *parser) text() *Text {
	token := p.next()
	return &Text{token.Span, token.Text}
}

// builtin parses a call of a built-in function.
func (p *parser) builtin() Expr {
	token := p.peek()
	word := p.Words[token.Text]
	if word.Class&dialect.Function == 0 && word.Missing == "" {
		p.fail(token.Span, "expected a value, and "+token.Text+" is a keyword")
	}
	p.next()
	if token.Text == "VARPTR" && p.second().is("#") {
		word.Missing = "file control blocks"
	}

	// GW-BASIC looks for no bracket after a function that never has arguments, so one there starts the next item.
	routines := builtin.Forms(token.Text)
	neverHasArgs := len(routines) == 1 && len(routines[0].Params) == 0
	ignoresBracket := neverHasArgs && p.Has(dialect.ReadsAsItRuns)
	var args []Expr
	if !ignoresBracket && p.accept("(") {
		args = p.builtinArguments(token, routines)
	}

	if word.Missing != "" {
		return &Unsupported{p.since(token.Span), token.Text, word.Missing}
	}
	return &Builtin{p.since(token.Span), token.Text, args}
}

// takesChannel lists GW-BASIC's functions in which a file's number may have its #.
var takesChannel = []string{"EOF", "LOC", "LOF", "INPUT$", "VARPTR", "IOCTL$"}

// builtinArguments parses what follows a built-in function's opening bracket.
func (p *parser) builtinArguments(name Token, routines []*builtin.Routine) []Expr {
	// If a fault follows, the arguments that were read before it are still evaluated.
	outer := p.progress.call
	call := &Command{Span: name.Span, Name: name.Text, Routines: routines}
	p.progress.call = call

	allowsHash := !p.Has(dialect.ReadsAsItRuns) || slices.Contains(takesChannel, name.Text)
	isFreeList := p.Has(dialect.ReadsAsItRuns) && listsFreely(name.Text)
	for {
		if allowsHash {
			p.accept("#")
		}
		if isFreeList && call.Args == nil && p.atStatementEnd() {
			break
		}
		call.Args = append(call.Args, p.expression())
		if !p.accept(",") {
			break
		}
	}

	// Too few values in such a list are an illegal call, not a syntax error.
	if isFreeList && len(call.Args) < 2 {
		p.failAs(diag.IllegalCall, p.peek().Span, "it is written "+builtin.Usage(name.Text))
	}
	p.expect(")")
	p.progress.call = outer
	return call.Args
}

// channelOrValue parses an expression that may be a file number, with its optional #.
func (p *parser) channelOrValue() Expr {
	p.accept("#")
	return p.expression()
}

// atName tells whether a name comes next. A soft keyword is one unless it is called,
// and so is any function's name in the mb grammar, which does not reserve them.
func (p *parser) atName() bool {
	token := p.peek()
	if token.Kind != Keyword {
		return token.Kind == Identifier
	}
	word := p.Words[token.Text]
	return word.Soft && !p.second().is("(") || p.Grammar == dialect.MB && word.Class == dialect.Function
}

func (p *parser) name() Name {
	if !p.atName() {
		token := p.peek()
		if token.Kind == Keyword {
			p.fail(token.Span, token.Text+" is a keyword, so it cannot be a name")
		}
		p.unexpected("a name")
	}
	name := p.splitName(p.next())
	if name.Key == "FN" && name.Suffix == 0 && p.peek().Kind == Identifier && p.Grammar == dialect.Microsoft {
		rest := p.splitName(p.next()) // FN A(X)
		return Name{name.To(rest.Span), name.Text + rest.Text, name.Key + rest.Key, rest.Suffix}
	}
	return name
}

// splitName makes a Name of a token, parting its suffix from the rest.
func (p *parser) splitName(token Token) Name {
	// The line is read again because a keyword's token does not keep the case that it was typed in.
	name := Name{Span: token.Span, Text: p.line.Text[token.Start:token.End]}
	if p.line.squeezed {
		name.Text = strings.Join(strings.FieldsFunc(name.Text, IsSpace), "")
	}
	last := len(name.Text) - 1
	if p.Suffixes[name.Text[last]] != dialect.NoType {
		name.Suffix = name.Text[last]
		name.Text = name.Text[:last]
	}
	name.Key = p.Key(name.Text)
	return name
}

// memberName parses a field's name, which may be a keyword.
func (p *parser) memberName() Name {
	if p.peek().Kind == Keyword {
		return p.splitName(p.next())
	}
	return p.name()
}

func (p *parser) ref() *Ref { return p.refFrom(p.name()) }

// refFrom parses the subscripts or arguments, and then the field, that may follow a name.
func (p *parser) refFrom(name Name) *Ref {
	ref := &Ref{Name: name}
	switch {
	case p.Grammar == dialect.MB && p.accept("["):
		ref.Parens = true
		ref.Args = []Expr{p.expression()}
		p.expect("]")
	case p.Grammar == dialect.MB && p.is("("):
		hint := diag.DidYouMean(name.Text, p.Reserved(dialect.Function))
		p.fail(name.Span, strings.TrimSpace("there is no such function, and arrays use [ ]; "+hint))
	case p.Grammar == dialect.Atari && p.accept("["):
		ref.Parens = true
		ref.IsCall = true
		ref.Args = p.arguments("]")
		p.accept("$")
	case (p.Has(dialect.Arrays) || p.Grammar == dialect.Atari && name.Suffix != 0) && p.accept("("):
		ref.Parens = true
		ref.Args = p.arguments(")")
		if p.accept(".") {
			depth := p.depth
			p.nest()
			ref.Field = p.refFrom(p.memberName())
			p.depth = depth
		}
	}
	ref.Span = p.since(name.Span)
	if ref.Parens {
		p.line.Calls = append(p.line.Calls, ref)
	}
	return ref
}

func (p *parser) arguments(closer string) []Expr {
	if p.accept(closer) {
		return nil
	}
	args := list(p, p.argument)
	p.expect(closer)
	return args
}

func (p *parser) argument() Expr {
	start := p.peek()
	if p.accept("BYVAL") { // it means the same as brackets round the argument
		x := p.expression()
		return &Paren{p.since(start.Span), x}
	}
	return p.expression()
}

// comparison parses "a op b" for the dialects where a comparison is no value.
func (p *parser) comparison() Expr {
	x := p.expression()
	op := p.peek()
	if !op.isComparison() {
		p.unexpected("a comparison, such as <, > or =")
	}
	p.next()
	if p.peek().isComparison() { // such as <> in a dialect that lacks it
		isOther := func(symbol string) bool { return !strings.ContainsAny(symbol, "<>=") }
		known := slices.DeleteFunc(slices.Clone(p.Symbols), isOther)
		p.fail(op.To(p.peek().Span), "the comparisons in this dialect are "+strings.Join(known, " "))
	}
	y := p.expression()
	return &Binary{x.Where().To(y.Where()), op.Text, x, y}
}

func (t Token) isComparison() bool { return t.Kind == Symbol && IsComparison(t.Text) }

// IsComparison tells whether op compares its operands.
func IsComparison(op string) bool {
	return isRelation(op) || op == "<=" || op == ">=" || op == "<>"
}

// label parses the target of a jump.
func (p *parser) label() Label {
	token := p.peek()
	label := Label{Span: token.Span, Number: diag.NoNumber}
	named := p.Has(dialect.Labels) || p.Grammar == dialect.MB || p.Grammar == dialect.Atari
	switch {
	case token.Kind == Numeral && p.Has(dialect.OddNumbers) && IsOddNumber(token.Text):
		label.Key = p.next().Text
	case token.Kind == Numeral:
		label.Number = p.lineNumber()
	case named && p.atName():
		label.Key = p.name().Key
	case named:
		p.unexpected("a label or a line number")
	default:
		p.unexpected("a line number")
	}
	p.line.Jumps = append(p.line.Jumps, label)
	return label
}

// jump parses the target of a statement such as GOTO, whose keyword began at start.
func (p *parser) jump(start diag.Span, word string) *Jump {
	target := p.label()
	return &Jump{p.since(start), word, &target}
}
