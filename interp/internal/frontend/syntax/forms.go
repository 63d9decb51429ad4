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
func (p *parser) declaredStatement() (stmt Stmt, fault *diag.Error) {
	first, farthest := p.peek(), p.progress
	defer func() { p.progress = farthest }()
	for _, form := range builtin.StatementForms(first.Text) {
		if second := form.Items()[min(1, len(form.Items())-1)].Literal; second != "" && second != first.Text && !p.mayFollow(second) {
			continue
		}
		command := &Command{Span: first.Span, Name: first.Text, Routines: form.Routines}
		err := p.attempt(func() {
			p.progress.call = command
			if p.match(form.Items(), command); p.is(",") && p.Has(dialect.ReadsAsItRuns) && listsFreely(first.Text) {
				comma := p.peek().Span
				p.failAs(p.overlong(), comma, "expected the end of the statement")
			} else if !p.atStatementEnd() {
				p.unexpected("the end of the statement")
			}
		})
		if err == nil {
			command.Span, command.Dangles = p.since(first.Span), p.tokens[p.at-1].is(",") || len(command.Args) > 0 && p.tokens[p.at-1] == first
			return command, nil
		}
		if fault == nil || err.Pos.Start >= fault.Pos.Start {
			if fault, farthest = err, p.progress; strings.HasPrefix(err.Hint, "expected") && !strings.ContainsAny(err.Hint, ";?") {
				err.Hint += "; it is written " + form.Usage()
			}
		}
	}
	return nil, fault
}

// mayFollow tells whether the token after the next is a word or mark. Most forms are ruled out so, with no failure to pay for.
func (p *parser) mayFollow(literal string) bool {
	p.at++
	defer func() { p.at-- }()
	return p.isLiteral(literal)
}

func (p *parser) isLiteral(literal string) bool { return p.is(literal) || p.isWord(literal) }

func (p *parser) match(items []builtin.Item, command *Command) {
	for _, item := range items {
		switch start := p.peek().Span; {
		case item.Literal != "":
			if !p.accept(item.Literal) {
				p.expectWord(item.Literal)
			}
		case item.Choices != nil:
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
			command.Args = append(command.Args, make([]Expr, builtin.Values(item.Optional))...)
		}
	}
}

// target is nil for the 0 that means no line.
func (p *parser) target() Expr {
	if p.tokens[p.at-1].is("GOSUB") && p.acceptZero() {
		return nil
	}
	return &Target{p.label()}
}

func (p *parser) atStartOf(items []builtin.Item) bool {
	switch first := items[0]; {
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
