package state

import (
	"os"
	"path/filepath"
	"strings"

	"basic/interp"
)

func (f Folder) dialectFile() string { return filepath.Join(string(f), "dialect") }

// DefaultDialect returns the dialect that the user has chosen to start in, or "".
func (f Folder) DefaultDialect() interp.Dialect {
	name, _ := os.ReadFile(f.dialectFile())
	d, _ := interp.ParseDialect(strings.TrimSpace(string(name)))
	return d
}

// SetDefaultDialect stores the dialect that later prompts start in.
func (f Folder) SetDefaultDialect(d interp.Dialect) error {
	if err := f.make(); err != nil {
		return err
	}
	return os.WriteFile(f.dialectFile(), []byte(d+"\n"), 0o600)
}
