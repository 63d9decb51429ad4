package syntax

import (
	"strings"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
)

// Placed is a parsed line together with where it came from.
type Placed struct {
	*Line
	Origin *diag.Line
}

// IsLoose tells whether l parses only because d forgives what is more often a slip.
func (l *Line) IsLoose(d *dialect.Dialect) bool {
	// A line that is crunched on purpose has hardly any spaces.
	isCrunchedBySlip := l.mode != wholeWords && strings.Count(strings.TrimSpace(l.Text), " ") > 1
	hasOpenString := strings.Count(l.Text, `"`)%2 == 1
	if l.HasUnreadText() || isCrunchedBySlip || hasOpenString {
		return true
	}
	return d.Has(dialect.OpenStrings) && l.lacksPrintSeparator()
}

// lacksPrintSeparator tells whether a PRINT in l has two items with no comma or semicolon between them.
func (l *Line) lacksPrintSeparator() (lacks bool) {
	Walk(l.Stmts, func(stmt Stmt) {
		output, isPrint := stmt.(*Print)
		if !isPrint {
			return
		}
		for i, item := range output.Items {
			if item.Separator == "" && i < len(output.Items)-1 {
				lacks = true
			}
		}
	})
	return lacks
}

// Defines returns the name of the procedure or TYPE that l starts with, or nil.
func (l *Line) Defines() *Name {
	if len(l.Stmts) == 0 {
		return nil
	}
	switch stmt := l.Stmts[0].(type) {
	case *Record:
		return &stmt.Name
	case *Proc:
		if !stmt.Prototype {
			return &stmt.Name
		}
	}
	return nil
}

// LetterIndex returns 0 to 25 for a letter of either case, and more for anything else.
func LetterIndex(b byte) byte { return lowerCase(b) - 'a' }

// HasUnreadText tells whether l has text that is skipped and is no comment, as after the number in GOTO 10 AGAIN.
func (l *Line) HasUnreadText() bool { return l.ignored > 0 }
