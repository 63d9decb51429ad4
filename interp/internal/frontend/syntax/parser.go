package syntax

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
)

// Limits on a line.
const (
	MaxLineLength = 1 << 20
	MaxNesting    = 10_000
	maxLineNumber = 1<<31 - 1
)

type parser struct {
	*dialect.Dialect
	line     *Line
	tokens   []Token
	at       int
	depth    int
	ifs      int // how many one-line IFs are open
	progress progress
	more     []Stmt // further statements that the last one stands for
}

// Parse reads one line, knowing nothing of the others. A statement with a fault becomes a Bad one.
func Parse(text string, d *dialect.Dialect) *Line {
	line := parseSpaced(text, d)
	if d.Has(dialect.NoSpaces) {
		return joinSplitWords(line, d)
	}
	return line
}

// parseSpaced takes each space as the end of a word.
func parseSpaced(text string, d *dialect.Dialect) *Line {
	line := parseAs(text, d, reading{})
	if !d.Has(dialect.Crunched) {
		return line
	}
	isSound := line.Err == nil && line.ignored == 0 && !hidesDef(line)
	if isSound || line.Err != nil && !isSyntax(line.Err) {
		return line
	}
	modes := []Mode{capitalsInside, insideWords, atWordStarts}
	if d.Has(dialect.FoldNames) {
		modes = modes[1:]
	}
	for _, mode := range modes {
		switch retry := parseAs(text, d, reading{mode: mode}); {
		case retry.Err == nil && retry.ignored == 0:
			return retry
		case retry.Err == nil && (line.Err != nil || retry.ignored < line.ignored), retry.Err != nil && line.Err != nil && retry.Err.Pos.Start > line.Err.Pos.End:
			line = retry
		}
	}
	return line
}

// hidesDef is true of DEFFNR(X)=X*2, which parses as an assignment to an array.
func hidesDef(line *Line) (found bool) {
	Walk(line.Stmts, func(stmt Stmt) {
		if assign, isAssign := stmt.(*Assign); isAssign && strings.HasPrefix(assign.Target.Name.Key, "DEFFN") {
			found = true
		}
	})
	return found
}

func isSyntax(err *diag.Error) bool {
	return err.Kind == diag.Syntax || err.Kind == diag.MissingOperand || err.Kind == diag.IllegalCall || err.Kind == diag.UndefinedLine
}

// ParseCondition reads what could follow IF, and returns a line that STOPs if it holds.
func ParseCondition(text string, d *dialect.Dialect) *Line {
	tokens := scan(text, d, reading{})
	if tokens[0].Kind == LineNumber {
		tokens = scan("+"+text, d, reading{})[1:]
		for i := range tokens {
			tokens[i].Start, tokens[i].End = tokens[i].Start-1, tokens[i].End-1
		}
	}
	p := parser{Dialect: d, line: &Line{Text: text, Number: diag.NoNumber, Size: len(tokens)}, tokens: tokens}
	p.guarded(&p.line.Stmts, func() {
		condition := p.expression
		if d.Binary["="] == 0 {
			condition = p.comparison
		}
		holds := condition()
		if !p.atLineEnd() {
			p.unexpected("the end of the condition")
		}
		p.line.Stmts = []Stmt{&If{Span: holds.Where(), Cond: holds, Then: []Stmt{&Clause{Word: "STOP"}}}}
	})
	return p.line
}

// Tokens returns the tokens that l was parsed from.
func (l *Line) Tokens(d *dialect.Dialect) []Token { return scan(l.Text, d, l.reading) }

func parseAs(text string, d *dialect.Dialect, r reading) *Line {
	tokens := scan(text, d, r)
	p := parser{Dialect: d, line: &Line{Text: text, Number: diag.NoNumber, Size: len(tokens), reading: r}, tokens: tokens}
	p.guarded(&p.line.Stmts, func() {
		if p.peek().Kind == LineNumber {
			p.line.Number = p.lineNumber()
		}
		if len(text) > MaxLineLength {
			p.failAs(diag.LineTooLong, p.peek().Span, fmt.Sprintf("the limit is %d bytes in a line", MaxLineLength))
		}
		p.lineLabel()
		p.line.Stmts = p.statements()
		if !p.atLineEnd() {
			p.unexpected("the end of the line")
		}
	})
	return p.line
}

// guarded runs parse, and on a fault ends the list with a Bad statement and skips the line.
func (p *parser) guarded(list *[]Stmt, parse func()) {
	if err := diag.Catch(parse); err != nil {
		p.line.Err = cmp.Or(p.line.Err, err)
		*list = append(*list, &Bad{Span: err.Pos.Span, Err: err})
		p.at = len(p.tokens) - 1
	}
}

func (p *parser) lineNumber() int {
	token := p.next()
	number, err := strconv.Atoi(token.Text)
	if err != nil || number > maxLineNumber {
		p.fail(token.Span, p.LineRange())
	}
	return number
}

func (p *parser) lineLabel() {
	if p.Grammar == dialect.Atari && p.accept("#") { // its number is the label
		return
	}
	if token := p.peek(); p.Has(dialect.OddNumbers) && token.Kind == Numeral && IsOddNumber(token.Text) {
		p.line.Label = &Name{Span: p.next().Span, Text: token.Text, Key: token.Text}
		return
	}
	if !p.atName() {
		return
	}
	mark := p.second()
	switch {
	case p.Grammar == dialect.Atari && mark.is("#"),
		p.Grammar == dialect.MB && mark.is(":"),
		p.Has(dialect.Labels) && mark.is(":") && p.peek().Kind == Identifier && p.splitName(p.peek()).Suffix == 0:
		name := p.name()
		p.line.Label = &name
		p.next()
	}
}

// statements parses to the end of the line, or to the ELSE of a one-line IF.
func (p *parser) statements() (list []Stmt) {
	several := p.Grammar == dialect.Microsoft || p.Grammar == dialect.Atari
	p.guarded(&list, func() {
		for !p.atLineEnd() && (p.ifs == 0 || !p.is("ELSE")) {
			if several && p.acceptSeparator() {
				continue
			}
			if p.Has(dialect.ReadsAsItRuns) {
				list = append(list, p.statementOrBad())
			} else {
				list = append(list, p.wholeStatement(several))
			}
			list = append(list, p.more...)
			p.more = nil
		}
		p.metacommand(&list)
	})
	p.more = nil
	return list
}

func (p *parser) wholeStatement(several bool) Stmt {
	p.progress = progress{}
	stmt := p.statement()
	if p.progress = (progress{done: stmt}); !p.atStatementEnd() && !startsLine(stmt) || !several && !p.atLineEnd() {
		p.unexpected("the end of the statement")
	}
	return stmt
}

// statementOrBad loses only the one statement to a fault, so that the line's ELSE and DATA still count.
func (p *parser) statementOrBad() (stmt Stmt) {
	start, ifs := p.at, p.ifs
	err := p.attempt(func() { stmt = p.wholeStatement(true) })
	if err == nil {
		return stmt
	}
	if !isSyntax(err) {
		panic(err)
	}
	bad := p.bad(err)
	bad.Skipped = p.tokens[start].is("COMMON")
	p.line.Err, p.more, p.at, p.ifs = cmp.Or(p.line.Err, err), nil, start+1, ifs
	for ownIfs := 0; !p.atLineEnd() && !p.is(":") && (!p.is("ELSE") || ownIfs > 0 || p.tokens[start].is("IF")); p.next() {
		if p.is("IF") {
			ownIfs++
		} else if p.is("ELSE") {
			ownIfs--
		}
	}
	return bad
}

// ignoreRest skips what follows a jump's line number, which GW-BASIC never reads.
func (p *parser) ignoreRest() {
	first, before := p.peek(), p.tokens[p.at-1]
	if !p.Has(dialect.ReadsAsItRuns) || p.atStatementEnd() {
		return
	}
	for !p.atStatementEnd() && p.peek().Kind != EndOfLine {
		p.next()
	}
	span := p.since(first.Span)
	if p.line.ignored += int(span.End - span.Start); first.Start == before.End && first.Kind == Identifier || first.Kind == Keyword && p.Words[first.Text].Class == dialect.Statement {
		p.line.Warnings = append(p.line.Warnings, &diag.Error{Pos: diag.Pos{Span: span}, Hint: "what follows a jump's line number is ignored"})
	}
}

// startsLine tells whether another statement may follow stmt with no colon.
func startsLine(stmt Stmt) bool {
	clause, ok := stmt.(*Clause)
	_, isLabel := stmt.(*Place)
	return isLabel || ok && (clause.Word == "ELSE" || clause.Word == "ELSEIF" || clause.Word == "BEGIN")
}

func (p *parser) acceptSeparator() bool {
	return p.accept(":") || p.Grammar == dialect.Atari && p.accept(";")
}

func (p *parser) statement() Stmt {
	switch p.Grammar {
	case dialect.Minimal:
		return p.minimalStatement()
	case dialect.MB:
		return p.mbStatement()
	case dialect.Atari:
		return p.atariStatement()
	default:
		return p.microsoftStatement()
	}
}

// metacommand turns a $DYNAMIC or $STATIC comment into a statement.
func (p *parser) metacommand(list *[]Stmt) {
	token := p.peek()
	if token.Kind != Comment || !p.Has(dialect.StaticArrays) || !strings.Contains(token.Text, "$") {
		return
	}
	words := strings.Fields(strings.TrimPrefix(strings.TrimPrefix(strings.ToUpper(token.Text), "REM"), "'"))
	for len(words) > 0 && (words[0] == "$DYNAMIC" || words[0] == "$STATIC") && (len(words) == 1 || words[1][0] == '$') {
		*list, words = append(*list, &Clause{Span: token.Span, Word: words[0]}), words[1:]
	}
	if len(words) > 0 && strings.HasPrefix(words[0], "$INCLUDE") {
		// Whatever follows the name's closing quote is a comment.
		_, operand, _ := strings.Cut(token.Text, "$")
		_, quoted, _ := strings.Cut(operand, "'")
		file, _, isClosed := strings.Cut(quoted, "'")
		if !isClosed {
			p.fail(token.Span, "it is written '$INCLUDE: 'file'")
		}
		p.line.Include = &Text{token.Span, file}
	}
	p.next()
}

func (t Token) is(text string) bool { return t.Text == text && (t.Kind == Keyword || t.Kind == Symbol) }

func (p *parser) peek() Token         { return p.tokens[p.at] }
func (p *parser) second() Token       { return p.tokens[min(p.at+1, len(p.tokens)-1)] }
func (p *parser) is(text string) bool { return p.peek().is(text) }

func (p *parser) next() Token {
	token := p.peek()
	if token.Kind != EndOfLine {
		p.at++
	}
	return token
}

func (p *parser) accept(text string) bool {
	found := p.is(text)
	if found {
		p.at++
	}
	return found
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		p.unexpected(text)
	}
}

// isWord matches a word that is special only here, such as OUTPUT in OPEN.
func (p *parser) isWord(word string) bool {
	token := p.peek()
	if token.Kind == Identifier && p.Has(dialect.FoldKeywords) {
		return strings.EqualFold(token.Text, word)
	}
	return token.Text == word && (token.Kind == Identifier || token.Kind == Keyword)
}

func (p *parser) acceptWord(word string) bool {
	found := p.isWord(word)
	if found {
		p.at++
	}
	return found
}

// splitWord parts a word such as AS, which is not reserved, from what the scanner has joined to it.
func (p *parser) splitWord(word string) {
	token, length := p.peek(), int32(len(word))
	if token.Kind != Identifier || len(token.Text) <= len(word) || p.Key(token.Text[:length]) != word {
		return
	}
	rest := Token{Identifier, token.Text[length:], diag.Span{Start: token.Start + length, End: token.End}}
	if rest.Text == "#" {
		rest.Kind = Symbol
	} else if isDigit(rune(rest.Text[0])) {
		rest.Kind = Numeral
	}
	if rest.Kind == Symbol || unicode.IsLetter(rune(rest.Text[0])) || strings.Trim(rest.Text, "0123456789") == "" {
		p.tokens = slices.Replace(p.tokens, p.at, p.at+1, Token{Identifier, word, diag.Span{Start: token.Start, End: rest.Start}}, rest)
	}
}

func (p *parser) expectWord(word string) {
	if p.splitWord(word); !p.acceptWord(word) {
		p.unexpected(word)
	}
}

func (p *parser) atLineEnd() bool { return p.peek().Kind == EndOfLine || p.peek().Kind == Comment }

func (p *parser) atStatementEnd() bool {
	if token := p.peek(); token.Kind == Comment {
		return token.Text[0]|0x20 != 'r' || p.Has(dialect.TrailingRem)
	}
	return p.peek().Kind == EndOfLine || p.is(":") || p.is("ELSE") && (p.ifs > 0 || p.Has(dialect.ReadsAsItRuns)) ||
		p.Grammar == dialect.Atari && p.is(";")
}

// since returns the span from start to the last token taken.
func (p *parser) since(start diag.Span) diag.Span { return start.To(p.tokens[p.at-1].Span) }

// list parses items separated by commas.
func list[T Node](p *parser, item func() T) []T {
	items := []T{item()}
	for p.accept(",") {
		items = append(items, item())
	}
	return items
}

// attempt tries one reading of the tokens, and takes it back if it fails.
func (p *parser) attempt(parse func()) *diag.Error {
	at, depth, calls, jumps := p.at, p.depth, len(p.line.Calls), len(p.line.Jumps)
	err := diag.Catch(parse)
	if err != nil {
		p.at, p.depth, p.line.Calls, p.line.Jumps = at, depth, p.line.Calls[:calls], p.line.Jumps[:jumps]
	}
	return err
}

func (p *parser) nest() {
	if p.depth++; p.depth > MaxNesting {
		p.failAs(diag.TooComplex, p.peek().Span, fmt.Sprintf("the limit is %d levels of nesting", MaxNesting))
	}
}

func (p *parser) fail(span diag.Span, hint string) { p.failAs(diag.Syntax, span, hint) }

func (p *parser) failAs(kind diag.Kind, span diag.Span, hint string) {
	panic(&diag.Error{Kind: kind, Pos: diag.Pos{Span: span}, Hint: hint})
}
