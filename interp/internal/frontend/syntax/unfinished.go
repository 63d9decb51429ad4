package syntax

import "basic/interp/internal/base/diag"

// GW-BASIC runs a statement as it reads it. So a bad one has done its first part, and may have met another error there.

// progress is how far the statement in hand has got.
type progress struct {
	done Stmt     // a part that takes effect
	call *Command // whose values are being read
}

// bad returns the statement for a fault.
func (p *parser) bad(err *diag.Error) *Bad {
	bad := &Bad{Span: err.Pos.Span, Err: err, Call: p.progress.call}
	switch done := p.progress.done.(type) {
	case *Print:
		done.Items = append(done.Items, PrintItem{Separator: ";"})
		bad.Done = done
	case *Jump:
		if done.Word == "RESTORE" {
			bad.Done = done
		}
	case *On, *Assign, *OptionBase:
		bad.Done = done
	case *Command:
		if bad.Call = done; done.Name == "CLOSE" {
			bad.Done = done
		}
	}
	return bad
}

// listsFreely tells whether GW-BASIC takes any number of values for a statement, and only then looks at them.
func listsFreely(keyword string) bool { return keyword == "COLOR" || keyword == "SCREEN" }

// overlong reads the rest of such a list that does not end where it should, and returns its error.
func (p *parser) overlong() diag.Kind {
	for call := p.progress.call; p.accept(","); {
		if !p.is(",") && !p.atStatementEnd() {
			call.Args = append(call.Args, p.expression())
		}
	}
	if p.tokens[p.at-1].is(",") {
		return diag.MissingOperand
	}
	return diag.IllegalCall
}
