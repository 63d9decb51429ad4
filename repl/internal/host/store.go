package host

import (
	"time"

	"basic/interp"
	"basic/program"
	"basic/repl/internal/state"
)

// A Store keeps what outlasts a prompt: a folder for a terminal, and the browser's storage for the playground.
type Store interface {
	// History returns the lines typed at earlier prompts, and Remember adds one.
	History() ([]string, error)
	Remember(line string) error

	// DefaultDialect returns the dialect that a prompt starts in, or "" if none has been set.
	DefaultDialect() interp.Dialect
	SetDefaultDialect(interp.Dialect) error

	// Orphans returns the unsaved programs that RECOVER can bring back, the newest first.
	Orphans(now time.Time) []state.Orphan

	// Record adds a change to the current program's journal, and Started tells whether that has been begun.
	Record(program.Change) error
	Started() bool
	// MarkSaved notes in the journal that the program is in a file.
	MarkSaved() error
	// Close ends the journal. With keep, its program becomes an orphan.
	Close(keep bool)
}

type folderStore struct {
	state.Folder
	*state.Journal
}

func findFolder() (Store, error) {
	folder, err := state.Find()
	return folderStore{Folder: folder, Journal: &state.Journal{Folder: folder}}, err
}
