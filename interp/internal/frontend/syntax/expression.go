package syntax

import (
	"slices"
	"strings"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
)

func (p *parser) expression() Expr { return p.binary(1) }

// binary parses operators that bind at least as tightly as level.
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
	inner, ok := right.(*Binary)
	if ok && p.Has(dialect.WarnGrouping) && (op == "-" && inner.Op == "+" || op == "/" && inner.Op == "*") {
		hint := inner.Op + " has higher precedence than " + op + " in this dialect, so this is worked out first; " +
			"brackets make the grouping plain"
		p.line.Warnings = append(p.line.Warnings, &diag.Error{Pos: diag.Pos{Span: inner.Span}, Hint: hint})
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

func (p *parser) builtin() Expr {
	token := p.peek()
	word := p.Words[token.Text]
	if word.Class&dialect.Function == 0 && word.Missing == "" {
		p.fail(token.Span, "expected a value, and "+token.Text+" is a keyword")
	}
	p.next()
	var args []Expr
	if token.Text == "VARPTR" && p.second().is("#") {
		word.Missing = "file control blocks"
	}
	if routines := builtin.Forms(token.Text); (!p.Has(dialect.ReadsAsItRuns) || len(routines) != 1 || len(routines[0].Params) > 0) && p.accept("(") {
		args = p.builtinArguments(token, routines)
	}
	if word.Missing != "" {
		return &Unsupported{p.since(token.Span), token.Text, word.Missing}
	}
	return &Builtin{p.since(token.Span), token.Text, args}
}

// takesChannel lists GW-BASIC's functions in which a file's number may have its #.
var takesChannel = []string{"EOF", "LOC", "LOF", "INPUT$", "VARPTR", "IOCTL$"}

func (p *parser) builtinArguments(name Token, routines []*builtin.Routine) []Expr {
	outer, call := p.progress.call, &Command{Span: name.Span, Name: name.Text, Routines: routines}
	p.progress.call = call
	for more := true; more; more = p.accept(",") {
		if !p.Has(dialect.ReadsAsItRuns) || slices.Contains(takesChannel, name.Text) {
			p.accept("#")
		}
		if p.atStatementEnd() && p.Has(dialect.ReadsAsItRuns) && listsFreely(name.Text) && call.Args == nil {
			break
		}
		call.Args = append(call.Args, p.expression())
	}
	if p.Has(dialect.ReadsAsItRuns) && listsFreely(name.Text) && len(call.Args) < 2 {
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

// atName tells whether a name comes next. mb does not reserve its functions.
func (p *parser) atName() bool {
	token := p.peek()
	if token.Kind != Keyword {
		return token.Kind == Identifier
	}
	word := p.Words[token.Text]
	return word.Soft && !p.second().is("(") || p.Grammar == dialect.MB && word.Class == dialect.Function
}

func (p *parser) name() Name {
	if token := p.peek(); !p.atName() {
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

func (p *parser) splitName(token Token) Name {
	name := Name{Span: token.Span, Text: p.line.Text[token.Start:token.End]}
	if p.line.squeezed {
		name.Text = strings.Join(strings.FieldsFunc(name.Text, IsSpace), "")
	}
	if last := len(name.Text) - 1; p.Suffixes[name.Text[last]] != dialect.NoType {
		name.Text, name.Suffix = name.Text[:last], name.Text[last]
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

func (p *parser) refFrom(name Name) *Ref {
	ref := &Ref{Name: name}
	switch {
	case p.Grammar == dialect.MB && p.accept("["):
		ref.Parens, ref.Args = true, []Expr{p.expression()}
		p.expect("]")
	case p.Grammar == dialect.MB && p.is("("):
		hint := diag.DidYouMean(name.Text, p.Reserved(dialect.Function))
		p.fail(name.Span, strings.TrimSpace("there is no such function, and arrays use [ ]; "+hint))
	case p.Grammar == dialect.Atari && p.accept("["):
		ref.Parens, ref.IsCall, ref.Args = true, true, p.arguments("]")
		p.accept("$")
	case (p.Has(dialect.Arrays) || p.Grammar == dialect.Atari && name.Suffix != 0) && p.accept("("):
		ref.Parens, ref.Args = true, p.arguments(")")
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
	if start := p.peek(); p.accept("BYVAL") {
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
	if p.next(); p.peek().isComparison() {
		known := slices.DeleteFunc(slices.Clone(p.Symbols), func(symbol string) bool { return !strings.ContainsAny(symbol, "<>=") })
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
