//go:build js

package playground

import (
	"cmp"
	"slices"

	"basic/interp"
)

// The dialects of visitors who have not chosen one. They are names, as a visitor would type them.
const (
	newcomersDialect    = "school"
	firstReleaseDialect = "classic"
)

// known returns a dialect that was stored, or "" if it is none of ours.
func known(d interp.Dialect) interp.Dialect {
	if slices.Contains(interp.Dialects(), d) {
		return d
	}
	return ""
}

// lastDialect returns the dialect of a visitor who has no program to come back to. DIALECT DEFAULT overrides it.
func (s *storage) lastDialect() interp.Dialect {
	if len(s.kept) == 0 {
		return newcomersDialect
	}
	// A program is stored with its dialect even when it has no lines.
	empty, _ := s.program(programKey)
	return cmp.Or(known(empty.Dialect), firstReleaseDialect)
}

// ownDialect returns the dialect that the visitor was working in before any example or link brought another.
func (pg *page) ownDialect() interp.Dialect {
	return cmp.Or(pg.prompt.OwnDialect(), pg.prompt.Buffer().Dialect())
}

// takeDraft makes an edit that an earlier visit left unfinished the current program.
func (pg *page) takeDraft(d *draft) error {
	buffer := pg.prompt.Buffer()
	dialect := cmp.Or(known(d.Dialect), buffer.Dialect())
	if d.Replaces {
		own := pg.ownDialect()
		pg.prompt.SetAside()
		pg.prompt.SetOwnDialect(own)
	}
	if dialect != buffer.Dialect() {
		buffer.SetDialect(dialect)
		pg.host.Notice("the dialect is now " + string(dialect))
	}

	err := pg.prompt.TakeEdited([]byte(d.Text))
	pg.send(reply{Edited: err == nil, Keep: pg.storage.changes()})
	return err
}
