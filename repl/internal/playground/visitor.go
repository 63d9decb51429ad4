//go:build js

package playground

import (
	"cmp"
	"slices"
	"strings"

	"basic/interp"
)

// The dialects of visitors who have not chosen one. They are names, as a visitor would type them.
const (
	newcomersDialect    = "school"
	firstReleaseDialect = "classic"
)

// oldDraftKey is where the first release kept an unfinished edit. The page reads it.
const oldDraftKey = "draft"

// known returns a dialect that was stored, or "" if it is none of ours.
func known(d interp.Dialect) interp.Dialect {
	if slices.Contains(interp.Dialects(), d) {
		return d
	}
	return ""
}

// lastDialect returns the dialect of a visitor who has no program to come back to. DIALECT DEFAULT overrides it.
func (s *storage) lastDialect() interp.Dialect {
	// A program is stored with its dialect even when it has no lines.
	empty, _ := s.program(programKey)
	if known(empty.Dialect) != "" {
		return empty.Dialect
	}
	for key := range s.kept {
		if isWork(key) {
			return firstReleaseDialect
		}
	}
	return newcomersDialect
}

// isWork tells whether a key holds something that the visitor wrote, and not just a setting of the page.
func isWork(key string) bool {
	isTyped := key == programKey || key == historyKey || key == oldDraftKey
	return isTyped || strings.HasPrefix(key, filePrefix) || strings.HasPrefix(key, asidePrefix)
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
		err := pg.prompt.ReplaceWithEdited([]byte(d.Text), dialect)
		pg.prompt.SetOwnDialect(own)
		pg.send(reply{Edited: err == nil, Keep: pg.storage.changes()})
		return err
	}

	if dialect != buffer.Dialect() {
		buffer.SetDialect(dialect)
		pg.host.Notice("the dialect is now " + string(dialect))
	}

	err := pg.prompt.TakeEdited([]byte(d.Text))
	pg.send(reply{Edited: err == nil, Keep: pg.storage.changes()})
	return err
}
