package syntax

import "basic/interp/internal/base/diag"

// GW-BASIC runs a statement as it reads it. By the time it meets a syntax error, it has done the statement's first
// part, and may have met another error there. The parser records that part, so that a Bad statement can do the same.

// progress is how far the statement in hand has got.
type progress struct {
	done Stmt     // a part that takes effect
	call *Command // whose values are being read
}

// bad returns the statement that stands for a fault, with whatever takes effect before it.
func (p *parser) bad(err *diag.Error) *Bad {
	bad := &Bad{Span: err.Pos.Span, Err: err, Call: p.progress.call}
	switch done := p.progress.done.(type) {
	case *Print:
		// The items so far are printed, and the line is not ended.
		done.Items = append(done.Items, PrintItem{Separator: ";"})
		bad.Done = done
	case *Jump:
		// RESTORE alone goes on to read the rest of its statement.
		if done.Word == "RESTORE" {
			bad.Done = done
		}
	case *On, *Assign, *OptionBase:
		bad.Done = done
	case *Command:
		bad.Call = done
		if done.Name == "CLOSE" {
			bad.Done = done
		}
	}
	return bad
}

// listsFreely tells whether GW-BASIC takes any number of values for a statement, and only then looks at them.
func listsFreely(keyword string) bool { return keyword == "COLOR" || keyword == "SCREEN" }

// overlong reads the values that are too many for a statement that listsFreely, and returns the kind of its error.
func (p *parser) overlong() diag.Kind {
	call := p.progress.call
	for p.accept(",") {
		if !p.is(",") && !p.atStatementEnd() {
			call.Args = append(call.Args, p.expression())
		}
	}
	if p.previous().is(",") {
		return diag.MissingOperand
	}
	return diag.IllegalCall
}
