package host

import (
	"time"

	"basic/interp"
	"basic/program"
	"basic/repl/internal/state"
)

// A shelf keeps what outlasts a prompt. Its methods are as in package state.
type Shelf interface {
	History() ([]string, error)
	Remember(line string) error
	DefaultDialect() interp.Dialect
	SetDefaultDialect(interp.Dialect) error
	Orphans(now time.Time) []state.Orphan
	Record(program.Change) error
	Started() bool
	MarkSaved() error
	Close(keep bool)
}

type folderShelf struct {
	state.Folder
	*state.Journal
}

func findFolder() (Shelf, error) {
	folder, err := state.Find()
	return folderShelf{folder, &state.Journal{Folder: folder}}, err
}
