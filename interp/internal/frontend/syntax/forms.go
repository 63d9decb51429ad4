package syntax

import (
	"slices"
	"strconv"
	"strings"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
)

// declaredStatement reads a statement by the forms that builtin has for its keyword.
// If none fits, it returns the fault of the one that got farthest.
func (p *parser) declaredStatement() (Stmt, *diag.Error) {
	keyword := p.peek()
	var fault *diag.Error
	farthest := p.progress
	for _, form := range builtin.StatementForms(keyword.Text) {
		if !p.mayMatch(form.Items()) {
			continue
		}
		command := &Command{Span: keyword.Span, Name: keyword.Text, Routines: form.Routines}
		err := p.attempt(func() { p.matchStatement(form.Items(), command) })
		if err == nil {
			// A value that is left out still has its place in Args, so a bare keyword may have some.
			lacksAllValues := len(command.Args) > 0 && p.previous() == keyword
			command.Dangles = p.previous().is(",") || lacksAllValues
			command.Span = p.since(keyword.Span)
			p.progress = farthest
			return command, nil
		}

		if fault == nil || err.Pos.Start >= fault.Pos.Start {
			fault = err
			farthest = p.progress
			// Add the usage, unless the hint already has a suggestion.
			if strings.HasPrefix(err.Hint, "expected") && !strings.ContainsAny(err.Hint, ";?") {
				err.Hint += "; it is written " + form.Usage()
			}
		}
	}
	p.progress = farthest
	return nil, fault
}

// mayMatch is false of a form whose second item is a word or mark that the statement does not have there.
// That rules out most forms without the cost of a failed attempt.
func (p *parser) mayMatch(items []builtin.Item) bool {
	second := items[min(1, len(items)-1)].Literal
	if second == "" || second == p.peek().Text {
		return true
	}
	p.at++
	matches := p.isLiteral(second)
	p.at--
	return matches
}

// matchStatement reads a whole statement by one form.
func (p *parser) matchStatement(items []builtin.Item, command *Command) {
	p.progress.call = command
	p.match(items, command)
	if p.is(",") && p.Has(dialect.ReadsAsItRuns) && listsFreely(command.Name) {
		comma := p.peek().Span
		p.failAs(p.overlong(), comma, "expected the end of the statement")
	}
	if !p.atStatementEnd() {
		p.unexpected("the end of the statement")
	}
}

func (p *parser) isLiteral(literal string) bool { return p.is(literal) || p.isWord(literal) }

// match reads the items of a form, and adds their values to the command's arguments.
func (p *parser) match(items []builtin.Item, command *Command) {
	for _, item := range items {
		start := p.peek().Span
		switch {
		case item.Literal != "":
			if !p.accept(item.Literal) {
				p.expectWord(item.Literal)
			}
		case item.Choices != nil:
			// The argument is the index of the word that is chosen.
			chosen := slices.IndexFunc(item.Choices, p.isLiteral)
			if chosen < 0 {
				p.unexpected(strings.Join(item.Choices, " or "))
			}
			p.next()
			command.Args = append(command.Args, &Number{start, strconv.Itoa(chosen)})
		case item.IsLine:
			command.Args = append(command.Args, p.target())
		case item.Optional == nil:
			command.Args = append(command.Args, p.expression())
		case p.atStartOf(item.Optional):
			p.match(item.Optional, command)
		default:
			// Each value of an optional part that is left out is nil, so that the later ones keep their places.
			command.Args = append(command.Args, make([]Expr, builtin.Values(item.Optional))...)
		}
	}
}

// target parses a line that a form names. It returns nil for the 0 after GOSUB, which means no line.
func (p *parser) target() Expr {
	if p.tokens[p.at-1].is("GOSUB") && p.acceptZero() {
		return nil
	}
	return &Target{p.label()}
}

// atStartOf tells whether the next token can start an optional part of a form.
func (p *parser) atStartOf(items []builtin.Item) bool {
	first := items[0]
	switch {
	case first.Literal != "":
		return p.isLiteral(first.Literal)
	case first.Choices != nil:
		return slices.ContainsFunc(first.Choices, p.isLiteral)
	case first.IsLine:
		return p.peek().Kind == Numeral
	case first.Optional != nil:
		return p.atStartOf(first.Optional) || len(items) > 1 && p.atStartOf(items[1:])
	}
	return !p.atStatementEnd() && !p.is(",")
}
