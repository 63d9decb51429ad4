package syntax

import (
	"fmt"
	"strconv"
	"strings"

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
	line     *Line // the result, filled in as parsing goes
	tokens   []Token
	at       int      // the index of the next token
	depth    int      // of nesting, which MaxNesting limits
	ifs      int      // how many one-line IFs are open
	progress progress // what the current statement has done, should it turn out to have a fault
	more     []Stmt   // further statements that the last one stands for, as NEXT I, J stands for two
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

	// The line may be crunched, so look for keywords inside its words.
	modes := []Mode{capitalsInside, insideWords, atWordStarts}
	if d.Has(dialect.FoldNames) { // case cannot tell a keyword from a name
		modes = []Mode{insideWords, atWordStarts}
	}
	for _, mode := range modes {
		retry := parseAs(text, d, reading{mode: mode})
		if retry.Err == nil && retry.ignored == 0 {
			return retry
		}
		if readsFarther(retry, line) {
			line = retry
		}
	}
	return line
}

// readsFarther tells whether one reading of a line makes sense of more of it than another does.
func readsFarther(line, other *Line) bool {
	if line.Err == nil {
		return other.Err != nil || line.ignored < other.ignored
	}
	return other.Err != nil && line.Err.Pos.Start > other.Err.Pos.End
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

// isSyntax tells whether err is a fault in how a statement is written, and not a limit that the line exceeds.
func isSyntax(err *diag.Error) bool {
	switch err.Kind {
	case diag.Syntax, diag.MissingOperand, diag.IllegalCall, diag.UndefinedLine:
		return true
	}
	return false
}

// ParseCondition reads what could follow IF, and returns a line that STOPs if it holds.
func ParseCondition(text string, d *dialect.Dialect) *Line {
	tokens := scan(text, d, reading{})
	if tokens[0].Kind == LineNumber {
		// A condition has no line number. Scan it after a sign, then drop the sign and its width.
		tokens = scan("+"+text, d, reading{})[1:]
		for i := range tokens {
			tokens[i].Start--
			tokens[i].End--
		}
	}

	p := newParser(text, tokens, d, reading{})
	p.guarded(&p.line.Stmts, func() {
		condition := p.expression
		if d.Binary["="] == 0 { // a comparison is no expression in this dialect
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

func newParser(text string, tokens []Token, d *dialect.Dialect, r reading) parser {
	line := &Line{
		Text:    text,
		Number:  diag.NoNumber,
		Size:    len(tokens),
		reading: r,
	}
	return parser{Dialect: d, line: line, tokens: tokens}
}

// parseAs parses a line in one reading.
func parseAs(text string, d *dialect.Dialect, r reading) *Line {
	p := newParser(text, scan(text, d, r), d, r)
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
		p.noteFault(err)
		*list = append(*list, &Bad{Span: err.Pos.Span, Err: err})
		p.at = len(p.tokens) - 1
	}
}

// noteFault makes err the line's error, unless it has an earlier one.
func (p *parser) noteFault(err *diag.Error) {
	if p.line.Err == nil {
		p.line.Err = err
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

// lineLabel parses the label that starts a line, if there is one.
func (p *parser) lineLabel() {
	if p.Grammar == dialect.Atari && p.accept("#") { // its number is the label
		return
	}
	token := p.peek()
	switch {
	case p.Has(dialect.OddNumbers) && token.Kind == Numeral && IsOddNumber(token.Text):
		p.next()
		p.line.Label = &Name{Span: token.Span, Text: token.Text, Key: token.Text}
	case p.atNamedLabel():
		name := p.name()
		p.line.Label = &name
		p.next() // the mark after it
	}
}

// atNamedLabel tells whether a name comes next, followed by the mark that makes it a label.
func (p *parser) atNamedLabel() bool {
	if !p.atName() {
		return false
	}
	mark := p.second()
	if !mark.is(":") {
		return p.Grammar == dialect.Atari && mark.is("#")
	}
	if p.Grammar == dialect.MB {
		return true
	}
	return p.Has(dialect.Labels) && p.peek().Kind == Identifier && p.splitName(p.peek()).Suffix == 0
}

// statements parses to the end of the line, or to the ELSE of a one-line IF.
func (p *parser) statements() (list []Stmt) {
	allowsSeveral := p.Grammar == dialect.Microsoft || p.Grammar == dialect.Atari
	p.guarded(&list, func() {
		for !p.atLineEnd() && (p.ifs == 0 || !p.is("ELSE")) {
			if allowsSeveral && p.acceptSeparator() {
				continue
			}
			if p.Has(dialect.ReadsAsItRuns) {
				list = append(list, p.statementOrBad())
			} else {
				list = append(list, p.wholeStatement(allowsSeveral))
			}
			list = append(list, p.more...)
			p.more = nil
		}
		p.metacommand(&list)
	})
	p.more = nil
	return list
}

// wholeStatement parses a statement, and checks that nothing is left of it.
func (p *parser) wholeStatement(allowsSeveral bool) Stmt {
	p.progress = progress{}
	stmt := p.statement()
	p.progress = progress{done: stmt}

	isEnded := p.atStatementEnd() || needsNoSeparator(stmt)
	if !isEnded || !allowsSeveral && !p.atLineEnd() {
		p.unexpected("the end of the statement")
	}
	return stmt
}

// statementOrBad loses only the one statement to a fault, so that the line's ELSE and DATA still count.
func (p *parser) statementOrBad() (stmt Stmt) {
	start := p.at
	ifs := p.ifs
	err := p.attempt(func() { stmt = p.wholeStatement(true) })
	if err == nil {
		return stmt
	}
	if !isSyntax(err) {
		panic(err)
	}

	first := p.tokens[start]
	bad := p.bad(err)
	bad.Skipped = first.is("COMMON")
	p.noteFault(err)

	// Forget what the statement began, and find its end afresh.
	p.more = nil
	p.ifs = ifs
	p.at = start + 1
	p.skipBadStatement(first.is("IF"))
	return bad
}

// skipBadStatement moves to the next colon, or to an ELSE that belongs to an IF before the statement.
func (p *parser) skipBadStatement(isIf bool) {
	ownIfs := 0
	for !p.atLineEnd() && !p.is(":") {
		switch {
		case p.is("IF"):
			ownIfs++
		case p.is("ELSE"):
			if ownIfs <= 0 && !isIf {
				return
			}
			ownIfs--
		}
		p.next()
	}
}

// warn notes something that is allowed, but is probably not what was meant.
func (p *parser) warn(span diag.Span, hint string) {
	p.line.Warnings = append(p.line.Warnings, &diag.Error{Pos: diag.Pos{Span: span}, Hint: hint})
}

// ignoreRest skips what follows a jump's line number, which GW-BASIC never reads.
func (p *parser) ignoreRest() {
	first := p.peek()
	number := p.previous()
	if !p.Has(dialect.ReadsAsItRuns) || p.atStatementEnd() {
		return
	}
	for !p.atStatementEnd() && p.peek().Kind != EndOfLine {
		p.next()
	}
	span := p.since(first.Span)
	p.line.ignored += int(span.End - span.Start)

	// Plain words are taken as a remark. A mistyped number such as 1O0, or a statement that lacks its colon, is a slip.
	touchesNumber := first.Kind == Identifier && first.Start == number.End
	isStatement := first.Kind == Keyword && p.Words[first.Text].Class == dialect.Statement
	if touchesNumber || isStatement {
		p.warn(span, "what follows a jump's line number is ignored")
	}
}

// needsNoSeparator tells whether another statement may follow stmt with no colon.
func needsNoSeparator(stmt Stmt) bool {
	switch stmt := stmt.(type) {
	case *Place:
		return true
	case *Clause:
		return stmt.Word == "ELSE" || stmt.Word == "ELSEIF" || stmt.Word == "BEGIN"
	}
	return false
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

// metacommand turns a $DYNAMIC or $STATIC comment into a statement, and notes the file that $INCLUDE names.
func (p *parser) metacommand(list *[]Stmt) {
	token := p.peek()
	if token.Kind != Comment || !p.Has(dialect.StaticArrays) || !strings.Contains(token.Text, "$") {
		return
	}

	comment := strings.TrimPrefix(strings.ToUpper(token.Text), "REM")
	words := strings.Fields(strings.TrimPrefix(comment, "'"))
	for len(words) > 0 && (words[0] == "$DYNAMIC" || words[0] == "$STATIC") {
		// With ordinary words after it, it is only mentioned.
		if len(words) > 1 && words[1][0] != '$' {
			break
		}
		*list = append(*list, &Clause{Span: token.Span, Word: words[0]})
		words = words[1:]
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
