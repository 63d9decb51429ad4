package syntax

import (
	"strings"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/machine/files"
)

// inputOutput parses the statements that read, write or use a file. It returns nil for any other word.
func (p *parser) inputOutput(start diag.Span, word string) Stmt {
	switch word {
	case "PRINT", "WRITE":
		return p.print(start, word == "WRITE")
	case "LPRINT":
		return p.printTo(&Paper{start}, start, false)
	case "INPUT":
		return p.input(start, Answers)
	case "LINE":
		p.expect("INPUT")
		return p.input(start, WholeLine)
	case "READ":
		targets := list(p, p.ref)
		return &Input{Span: p.since(start), Source: DataList, Targets: targets}
	case "OPEN":
		return p.open(start)
	case "CLOSE":
		if p.atStatementEnd() {
			return p.command(start, builtin.CloseAll)
		}
		first := p.command(start, builtin.Close, p.channelOrValue())
		p.progress.done = first
		for p.accept(",") {
			p.more = append(p.more, p.command(start, builtin.Close, p.channelOrValue()))
		}
		return first
	case "FIELD":
		return p.field(start)
	case "GET", "PUT":
		return p.getOrPut(start, word)
	case "LOCK", "UNLOCK":
		file := p.channelOrValue()
		// The range of records is read and dropped.
		for p.accept(",") && !p.is("TO") || p.accept("TO") {
			p.expression()
		}
		return p.command(start, builtin.Lock, file)
	case "SEEK":
		return p.command(start, builtin.Seek, list(p, p.channelOrValue)...)
	case "RESET":
		return p.command(start, builtin.CloseAll)
	}
	return nil
}

// command is for the statements on files, whose forms no pattern describes.
func (p *parser) command(start diag.Span, routine *builtin.Routine, args ...Expr) Stmt {
	return &Command{
		Span:     p.since(start),
		Name:     strings.ToUpper(routine.Name),
		Routines: []*builtin.Routine{routine},
		Args:     args,
	}
}

// fileClause parses the "#1," of PRINT or INPUT, or returns nil if there is none.
func (p *parser) fileClause() Expr {
	if !p.accept("#") {
		return nil
	}
	file := p.expression()
	if !p.atStatementEnd() {
		p.expect(",")
	}
	return file
}

func (p *parser) print(start diag.Span, write bool) Stmt {
	return p.printTo(p.fileClause(), start, write)
}

// printTo parses the items of PRINT, LPRINT or WRITE. The file is nil for the screen.
func (p *parser) printTo(file Expr, start diag.Span, write bool) Stmt {
	stmt := &Print{Span: start, Write: write, File: file}
	if file != nil && p.atStatementEnd() {
		isWritten := file.Where() != start // the file of LPRINT is only implied
		stmt.Bare = isWritten && file.Where().End == p.previous().End
	}
	if !write {
		p.progress.done = stmt
	}
	for !p.atStatementEnd() {
		if !write && stmt.Using == nil && p.is("USING") {
			if stmt.Items != nil { // what came before is printed plainly
				stmt.Items = append(stmt.Items, PrintItem{Separator: ";"})
				stmt.Span = p.since(start)
				p.more = []Stmt{p.printTo(file, p.peek().Span, false)}
				return stmt
			}
			p.next()
			stmt.Using = p.expression()
			if !p.accept(",") {
				p.expect(";")
			}
			continue
		}

		var item PrintItem
		if !p.is(";") && !p.is(",") {
			item.Value = p.printValue()
		}
		if p.is(";") || p.is(",") {
			item.Separator = p.next().Text
		} else if !p.atStatementEnd() && !p.Has(dialect.OpenStrings) {
			p.adjacent(item.Value)
		}
		stmt.Items = append(stmt.Items, item)
	}
	stmt.Span = p.since(start)
	return stmt
}

// adjacent allows two items with no separator only beside a string or after TAB or SPC, so that PRINT 1 2 is a mistake.
func (p *parser) adjacent(previous Expr) {
	_, afterText := previous.(*Text)
	call, afterCall := previous.(*Builtin)
	afterSpacing := afterCall && (call.Name == "TAB" || call.Name == "SPC")
	if !afterText && !afterSpacing && p.peek().Kind != Quoted {
		p.unexpected("an operator, a comma or the end of the statement")
	}
}

// printValue parses an expression, or the TAB or SPC that only PRINT has.
func (p *parser) printValue() Expr {
	token := p.peek()
	if !p.accept("TAB") && !p.accept("SPC") {
		return p.expression()
	}
	p.expect("(")
	count := p.expression()
	p.expect(")")
	return &Builtin{p.since(token.Span), token.Text, []Expr{count}}
}

func (p *parser) input(start diag.Span, source Source) Stmt {
	stmt := &Input{Source: source, Question: source == Answers}
	stmt.SameLine = p.accept(";")
	stmt.File = p.fileClause()

	if stmt.File == nil && p.peek().Kind == Quoted {
		stmt.Prompt = p.text()
		if p.accept(",") {
			stmt.Question = false
		} else if !p.accept(";") {
			p.unexpected("; or , after the prompt")
		}
	}

	if source == WholeLine {
		stmt.Targets = []*Ref{p.ref()}
	} else if !p.atStatementEnd() || !p.Has(dialect.LooseGrammar) {
		stmt.Targets = list(p, p.ref)
	}
	stmt.Span = p.since(start)
	return stmt
}

// Unstated is the mode of an OPEN that gives none, where that need not mean RANDOM.
const Unstated = string(files.Undecided)

// open parses both forms of OPEN. The routine's arguments are mode, number, name, record length and access.
func (p *parser) open(start diag.Span) Stmt {
	first := p.expression()
	if p.accept(",") {
		// The older form: OPEN "I", #1, name, length
		args := []Expr{first, p.channelOrValue()}
		p.expect(",")
		args = append(args, p.expression())
		if p.accept(",") {
			args = append(args, p.expression())
		}
		return p.command(start, builtin.Open, args...)
	}

	// The newer form: OPEN name FOR INPUT ACCESS READ LOCK WRITE AS #1 LEN = length
	mode := &Text{start, "R"}
	access := &Text{start, ""}
	if p.Has(dialect.LooseGrammar) {
		mode.Value = Unstated
	}
	if p.accept("FOR") || p.Has(dialect.LooseSuffixes) && p.acceptWord("FROM") {
		mode = p.fileMode()
	}
	if p.acceptWord("ACCESS") {
		access.Value = p.readWrite()
		if access.Value == "" {
			p.unexpected("READ or WRITE")
		}
	}
	// What other programs may do with the file is read and dropped.
	if !p.acceptWord("SHARED") && p.accept("LOCK") {
		p.readWrite()
	}
	p.expectWord("AS")
	file := p.channelOrValue()
	var length Expr
	if p.accept("LEN") {
		p.expect("=")
		length = p.expression()
	}
	return p.command(start, builtin.Open, mode, file, first, length, access)
}

// fileMode parses the word after FOR, and returns its first letter, as the older form of OPEN gives it.
func (p *parser) fileMode() *Text {
	token := p.peek()
	for _, mode := range []string{"INPUT", "OUTPUT", "APPEND", "RANDOM", "BINARY"} {
		if p.acceptWord(mode) {
			return &Text{token.Span, mode[:1]}
		}
	}
	p.unexpected("INPUT, OUTPUT, APPEND, RANDOM or BINARY")
	return nil
}

// readWrite takes READ, WRITE or both, and returns their first letters.
func (p *parser) readWrite() (letters string) {
	if p.accept("READ") {
		letters = "R"
	}
	if p.accept("WRITE") {
		letters += "W"
	}
	return letters
}

func (p *parser) field(start diag.Span) Stmt {
	stmt := &Field{File: p.channelOrValue()}
	for p.accept(",") {
		stmt.Widths = append(stmt.Widths, p.expression())
		p.expectWord("AS")
		stmt.Targets = append(stmt.Targets, p.ref())
	}
	stmt.Span = p.since(start)
	return stmt
}

func (p *parser) getOrPut(start diag.Span, word string) Stmt {
	stmt := &Transfer{Put: word == "PUT", File: p.channelOrValue()}
	if p.accept(",") && !p.is(",") && !p.atStatementEnd() {
		stmt.Position = p.expression()
	}
	if p.Has(dialect.Blocks) && p.accept(",") {
		stmt.Variable = p.expression()
	}
	stmt.Span = p.since(start)
	return stmt
}
