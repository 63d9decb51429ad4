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
	loose := l.ignored > 0 || l.mode != wholeWords && strings.Count(strings.TrimSpace(l.Text), " ") > 1 || strings.Count(l.Text, `"`)%2 == 1
	Walk(l.Stmts, func(stmt Stmt) {
		if output, ok := stmt.(*Print); ok && d.Has(dialect.OpenStrings) {
			for _, item := range output.Items[:max(len(output.Items)-1, 0)] {
				loose = loose || item.Separator == ""
			}
		}
	})
	return loose
}

// Defines returns the name of the procedure or TYPE that l starts with, or nil.
func (l *Line) Defines() *Name {
	for _, stmt := range l.Stmts[:min(len(l.Stmts), 1)] {
		switch stmt := stmt.(type) {
		case *Record:
			return &stmt.Name
		case *Proc:
			if !stmt.Prototype {
				return &stmt.Name
			}
		}
	}
	return nil
}

// LetterIndex returns 0 to 25 for a letter of either case, and more for anything else.
func LetterIndex(b byte) byte { return (b | 0x20) - 'a' }

// HasUnreadText tells whether l has text that is skipped and is no comment, as after the number in GOTO 10 AGAIN.
func (l *Line) HasUnreadText() bool { return l.ignored > 0 }
