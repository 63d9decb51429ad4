// Package state keeps what outlives a prompt: its history, and the journal from which a program is recovered.
//
// Both are private to the user, and several prompts may use the folder at once.
package state

import (
	"os"
	"path/filepath"
	"runtime"
)

// Folder is where the files are.
type Folder string

// Find returns the user's state folder, which need not exist yet.
func Find() (Folder, error) {
	if base := os.Getenv("XDG_STATE_HOME"); filepath.IsAbs(base) {
		return Folder(filepath.Join(base, "basic")), nil
	}
	if runtime.GOOS == "windows" {
		base, err := os.UserCacheDir()
		return Folder(filepath.Join(base, "basic")), err
	}
	home, err := os.UserHomeDir()
	return Folder(filepath.Join(home, ".local", "state", "basic")), err
}

func (f Folder) make() error { return os.MkdirAll(string(f), 0o700) }

// lock is a variable so that a test can stand in for a file system that has no locks.
var lock = systemLock
